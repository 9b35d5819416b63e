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
import java.util.function.BiConsumer;

/**
 * Finds the entries of a log that a {@link LogLedger} has recorded before. It goes by content
 * alone, because file names and offsets change when logs are rotated, and times alone would confuse
 * the logs of two nodes.
 *
 * <p>Each entry has a <em>fingerprint</em>: a hash of its request, core, time and thread. The
 * ledger does not store every fingerprint. It stores <em>runs</em> of consecutive entries, each as
 * its first and last fingerprint, the sum of all, its length and its time span.
 *
 * <p>The log is cut into batches by content-defined chunking: a batch ends where the low bits of a
 * fingerprint are zero, or where the time steps back to that of an older file. So a log is cut in
 * the same places wherever reading starts, and a recorded run lies inside one batch. Only the first
 * and the last batch of a file can hold just a part of a run. Such a part is recognized by the one
 * end that it has, and by the run's time span.
 *
 * <p>The entries of a list have no time, so equal queries would have equal fingerprints. Their
 * fingerprints therefore include the previous one, and a list is only recognized from its start.
 */
final class LedgerMatcher {
  private static final int MEAN_BATCH = 512;
  private static final int MAX_BATCH = 8 * MEAN_BATCH;
  private static final int MAX_BATCH_CHARS = 1 << 20;
  private static final int MAX_CANDIDATES = 16;

  /** Threads log slightly out of order; a longer step back is the start of another file. */
  private static final long MAX_DISORDER_MILLIS = 1000;

  private final BiConsumer<Entry, Boolean> receiver;
  private final Map<Long, Deque<Run>> unusedByHead = new HashMap<>();
  private final Map<Long, Run> byTail = new HashMap<>();
  private final List<Run> recorded;
  private final Deque<Run> seenNow = new ArrayDeque<>();

  private final List<Entry> batch = new ArrayList<>();
  private final long[] fingerprints = new long[MAX_BATCH];
  private final long[] sums = new long[MAX_BATCH + 1];
  private final boolean[] known = new boolean[MAX_BATCH];
  private int chars;
  private long previous;
  private boolean startsAtCut;

  /**
   * @param receiver gets each entry in order, and whether the ledger has recorded it
   */
  LedgerMatcher(List<Run> runs, BiConsumer<Entry, Boolean> receiver) {
    this.recorded = runs;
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
    LogContext context = entry.context();
    long place = entry.isTimed() ? entry.timeMillis() + context.writer() : previous;
    long fingerprint =
        Hashes.combine(
            Hashes.combine(entry.digest() + entry.count(), Hashes.of(context.core())), place);
    previous = fingerprint;
    fingerprints[batch.size()] = fingerprint;
    sums[batch.size() + 1] = sums[batch.size()] + fingerprint;
    batch.add(entry);
    chars += entry.chars();
    boolean cut = (fingerprint & (MEAN_BATCH - 1)) == 0;
    if (cut || batch.size() == MAX_BATCH || chars > MAX_BATCH_CHARS) {
      flush(cut);
    }
  }

  /** Passes on the last entries, and returns the runs of the new ledger. */
  List<Run> finish() {
    flush(false);
    return LogLedger.union(recorded, List.copyOf(seenNow));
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
    if (!recorded.isEmpty()) {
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
        addToLedger(run(start, i + 1));
      }
      receiver.accept(batch.get(i), known[i]);
    }
    batch.clear();
    chars = 0;
    startsAtCut = endsAtCut;
  }

  /** Marks the known run that starts at an entry, and returns how many entries that covers. */
  private int matchFrom(int at, boolean endsAtCut) {
    Deque<Run> candidates = unusedByHead.get(fingerprints[at]);
    if (candidates == null) {
      return 0;
    }
    int left = batch.size() - at;
    for (Run run : candidates.stream().limit(MAX_CANDIDATES).toList()) {
      int length = Math.min(run.length(), left);
      boolean matches =
          run.length() <= left
              ? length > 0 && sums[at + length] - sums[at] == run.sum()
              : !endsAtCut && isWithinTimeSpan(run, at, at + length);
      if (matches) {
        candidates.remove(run);
        addToLedger(run);
        Arrays.fill(known, at, at + length, true);
        return length;
      }
    }
    return 0;
  }

  /** Marks the entries at the start of a file that are the last part of a recorded run. */
  private void matchEndOfRun() {
    for (int end = 1; end <= batch.size() && !known[end - 1]; end++) {
      Run run = byTail.get(fingerprints[end - 1]);
      if (run != null && end < run.length() && isWithinTimeSpan(run, 0, end)) {
        Arrays.fill(known, 0, end, true);
        return;
      }
    }
  }

  private boolean isWithinTimeSpan(Run run, int from, int to) {
    return run.fromMillis() < run.toMillis()
        && batch.subList(from, to).stream()
            .allMatch(e -> run.fromMillis() <= e.timeMillis() && e.timeMillis() <= run.toMillis());
  }

  private Run run(int from, int to) {
    var times = batch.subList(from, to).stream().mapToLong(Entry::timeMillis).summaryStatistics();
    long sum = sums[to] - sums[from];
    return new Run(
        fingerprints[from], fingerprints[to - 1], sum, to - from, times.getMin(), times.getMax());
  }

  private void addToLedger(Run run) {
    seenNow.add(run);
    if (seenNow.size() > LogLedger.MAX_RUNS) {
      seenNow.poll();
    }
  }
}
