// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.LogLedger.Run;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells the entries that a ledger knows from new ones, by content alone: file names and offsets do
 * not survive rolling, and times alone would confuse the logs of two nodes.
 *
 * <p>Entries are buffered in batches that end where a fingerprint happens to have its low bits
 * zero, or where time steps back to an older file. So a log is cut in the same places wherever the
 * reading starts, and a known run lies inside one batch. Only at the two ends of a file can a batch
 * hold just part of a run; that part is recognised by its one end and its time span.
 *
 * <p>An entry without a time says too little about itself. Its fingerprint takes in all before it,
 * so a list is recognised only from its start.
 */
final class RunMatcher {
  private static final int MEAN_BATCH = 512;
  private static final int MAX_BATCH = 8 * MEAN_BATCH;
  private static final int MAX_BATCH_CHARS = 1 << 20;
  private static final int MAX_CANDIDATES = 16;

  /** Threads log slightly out of order; a longer step back is the start of another file. */
  private static final long MAX_DISORDER_MILLIS = 1000;

  /** Receives the entries in their order. */
  interface Receiver {
    void accept(Entry entry, boolean known);
  }

  private final Receiver receiver;
  private final Map<Long, Deque<Run>> unusedByHead = new HashMap<>();
  private final Map<Long, Run> byTail = new HashMap<>();
  private final List<Run> before;
  private final Deque<Run> touched = new ArrayDeque<>();

  private final List<Entry> batch = new ArrayList<>();
  private final long[] prints = new long[MAX_BATCH];
  private final long[] sums = new long[MAX_BATCH + 1];
  private final boolean[] known = new boolean[MAX_BATCH];
  private int chars;
  private long previousPrint;
  private boolean startsAtCut;

  RunMatcher(List<Run> runs, Receiver receiver) {
    this.before = runs;
    this.receiver = receiver;
    for (Run run : runs) {
      unusedByHead.computeIfAbsent(run.head(), head -> new ArrayDeque<>(1)).add(run);
      byTail.put(run.tail(), run);
    }
  }

  void add(Entry entry) {
    if (stepsBack(entry)) {
      flush(false);
    }
    Origin origin = entry.origin();
    long place = entry.isTimed() ? entry.timeMillis() + origin.writer() : previousPrint;
    long print =
        Hashes.combine(
            Hashes.combine(entry.digest() + entry.count(), Hashes.of(origin.core())), place);
    previousPrint = print;
    prints[batch.size()] = print;
    sums[batch.size() + 1] = sums[batch.size()] + print;
    batch.add(entry);
    chars += entry.chars();
    boolean cut = (print & (MEAN_BATCH - 1)) == 0;
    if (cut || batch.size() == MAX_BATCH || chars > MAX_BATCH_CHARS) {
      flush(cut);
    }
  }

  /** Passes on the last entries, and returns the runs of the new ledger. */
  List<Run> finish() {
    flush(false);
    return LogLedger.union(before, List.copyOf(touched));
  }

  private boolean stepsBack(Entry entry) {
    return entry.isTimed()
        && !batch.isEmpty()
        && (entry.timeMillis() < batch.get(0).timeMillis()
            || entry.timeMillis() + MAX_DISORDER_MILLIS < batch.get(batch.size() - 1).timeMillis());
  }

  private void flush(boolean endsAtCut) {
    int size = batch.size();
    Arrays.fill(known, 0, size, false);
    if (!before.isEmpty()) {
      int at = 0;
      while (at < size) {
        at += Math.max(1, matchFrom(at, endsAtCut));
      }
      if (!startsAtCut) {
        matchEndOfRun();
      }
    }
    int start = 0;
    for (int i = 0; i < size; i++) {
      if (known[i]) {
        start = i + 1;
      } else if (i + 1 == size || known[i + 1]) {
        touch(run(start, i + 1));
      }
      receiver.accept(batch.get(i), known[i]);
    }
    batch.clear();
    chars = 0;
    startsAtCut = endsAtCut;
  }

  /** Marks the known run that starts at an entry, and returns how many entries that covers. */
  private int matchFrom(int at, boolean endsAtCut) {
    Deque<Run> candidates = unusedByHead.get(prints[at]);
    if (candidates == null) {
      return 0;
    }
    int left = batch.size() - at;
    for (Run run : candidates.stream().limit(MAX_CANDIDATES).toList()) {
      int length = Math.min(run.length(), left);
      boolean matches =
          run.length() <= left
              ? length > 0 && sums[at + length] - sums[at] == run.sum()
              : !endsAtCut && spans(run, at, at + length);
      if (matches) {
        candidates.remove(run);
        touch(run);
        Arrays.fill(known, at, at + length, true);
        return length;
      }
    }
    return 0;
  }

  private void matchEndOfRun() {
    for (int end = 1; end <= batch.size() && !known[end - 1]; end++) {
      Run run = byTail.get(prints[end - 1]);
      if (run != null && end < run.length() && spans(run, 0, end)) {
        Arrays.fill(known, 0, end, true);
        return;
      }
    }
  }

  private boolean spans(Run run, int from, int to) {
    return run.fromMillis() < run.toMillis()
        && batch.subList(from, to).stream()
            .allMatch(e -> run.fromMillis() <= e.timeMillis() && e.timeMillis() <= run.toMillis());
  }

  private Run run(int from, int to) {
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;
    for (Entry entry : batch.subList(from, to)) {
      first = Math.min(first, entry.timeMillis());
      last = Math.max(last, entry.timeMillis());
    }
    return new Run(prints[from], prints[to - 1], sums[to] - sums[from], to - from, first, last);
  }

  private void touch(Run run) {
    touched.add(run);
    if (touched.size() > LogLedger.MAX_RUNS) {
      touched.poll();
    }
  }
}
