// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import java.util.Map;
import java.util.TreeMap;

/** Counts what is left out of the log and the configuration, by reason, for the report. */
final class Dropped {
  private final Map<String, Long> counts = new TreeMap<>();
  private final Map<String, Double> notReplayed = new TreeMap<>();
  private double remainingShare = 1;

  void add(String reason, long count) {
    if (count > 0) {
      counts.merge(reason, count, Long::sum);
    }
  }

  /**
   * Counts searches that the node ran but that cannot be replayed. Searches are filtered in several
   * steps, and each step calls this once.
   *
   * @param lost the searches that this step left out, by reason
   * @param kept the searches that passed it
   */
  void addSearches(Map<String, Long> lost, long kept) {
    double all = (double) (kept + lost.values().stream().mapToLong(Long::longValue).sum());
    lost.forEach(
        (reason, count) -> {
          add(reason, count);
          if (count > 0) {
            notReplayed.merge(reason, remainingShare * count.doubleValue() / all, Double::sum);
          }
        });
    remainingShare *= all == 0 ? 1 : (double) kept / all;
  }

  Map<String, Long> counts() {
    return new TreeMap<>(counts);
  }

  /** Returns the share of all logged searches that cannot be replayed, by reason. */
  Map<String, Double> notReplayed() {
    return new TreeMap<>(notReplayed);
  }
}
