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
 * Counts a request once although it is logged in several roles: by the request log and the slow
 * log, or by a coordinator and each shard.
 *
 * <p>One role logs a request at most once, and any role may be missing. So of the lines that share
 * a key, as many count as its most frequent role has. That holds in any order, and needs no
 * look-ahead.
 */
final class Repeats {
  /** The slowest requests are kept longest, even for later readings: a slow log repeats those. */
  private static final int MARKS_PER_READING = LogLedger.MAX_MARKS / 8;

  private record Candidate(Mark mark, int millis) {}

  private final RecentCounts counts = new RecentCounts();
  private final List<Mark> before;
  private final Map<Long, Mark> earlier = new HashMap<>();
  private final Map<Long, Mark> slowestByKey = new HashMap<>();
  private final PriorityQueue<Candidate> slowest =
      new PriorityQueue<>(Comparator.comparingInt(Candidate::millis));

  Repeats(List<Mark> marks) {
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
   * Whether the line is a request that no other role has accounted for.
   *
   * @param local whether later readings need no mark: an earlier one had this very line, or no
   *     other file can repeat it
   */
  boolean isNew(long key, int role, Entry entry, boolean local) {
    // The same low bits put both counts in one cache line.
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
    if (!local) {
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
    if (slowest.size() == MARKS_PER_READING) {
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
