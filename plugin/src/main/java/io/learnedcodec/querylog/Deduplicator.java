// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.LogLedger.Mark;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Counts a request once although it is logged in several <em>roles</em>: by the request log and the
 * slow log, or by a coordinator and each shard.
 *
 * <p>The lines of one request share a key, but so do those of equal requests that were sent at
 * about the same time. Each role logs a request at most once, and any role may be missing. So the
 * number of requests with a key is the highest number of lines that any one role has for it. This
 * holds in any order of lines, and needs no look-ahead.
 *
 * <p>The counts last for one file. A limited number are saved in the ledger as {@link Mark}s, so
 * that a slow log is recognized when it is sent separately.
 */
final class Deduplicator {
  /** Only the slowest requests of a file get a mark, because a slow log repeats only those. */
  private static final int MARKS_PER_FILE = LogLedger.MAX_MARKS / 8;

  private record Candidate(Mark mark, int millis) {}

  private final RecentCounts counts = new RecentCounts();
  private final List<Mark> before;
  private final Map<Long, Mark> earlier = new HashMap<>();
  private final Map<Long, Mark> slowestByKey = new HashMap<>();
  private final PriorityQueue<Candidate> slowest =
      new PriorityQueue<>(Comparator.comparingInt(Candidate::millis));

  Deduplicator(List<Mark> marks) {
    before = marks;
    for (Mark mark : marks) {
      earlier.merge(mark.key(), mark, (a, b) -> a.count() >= b.count() ? a : b);
    }
  }

  /** Whether a line with this key has been counted. */
  boolean contains(long key) {
    return counts.get(key) > 0 || earlier.containsKey(key);
  }

  /**
   * Returns whether the line is a request that has not been counted from another role.
   *
   * @param skipMark whether the line needs no mark, because it is in the ledger already or no other
   *     file can repeat it
   */
  boolean isNew(long key, int role, Entry entry, boolean skipMark) {
    // The two keys have the same low bits, so their counts are in one CPU cache line.
    long roleKey = key ^ ((Hashes.combine(key, role) | 1) << Integer.SIZE);
    int count = counts.get(roleKey) + 1;
    counts.put(roleKey, count);
    if (count <= counts.get(key)) {
      return false;
    }
    counts.put(key, count);
    if (covers(earlier.get(key), role, count) || covers(slowestByKey.get(key), role, count)) {
      return false;
    }
    if (!skipMark) {
      remember(new Candidate(new Mark(key, role, count), entry.outcome().millis()));
    }
    return true;
  }

  /** Returns the marks of the new ledger. */
  List<Mark> finish() {
    return LogLedger.union(before, slowest.stream().map(Candidate::mark).toList());
  }

  private static boolean covers(@Nullable Mark mark, int role, int count) {
    return mark != null && mark.role() != role && count <= mark.count();
  }

  private void remember(Candidate candidate) {
    if (slowest.size() == MARKS_PER_FILE) {
      if (candidate.millis <= slowest.element().millis) {
        return;
      }
      Mark dropped = slowest.remove().mark;
      slowestByKey.remove(dropped.key(), dropped);
    }
    slowest.add(candidate);
    slowestByKey.put(candidate.mark.key(), candidate.mark);
  }
}
