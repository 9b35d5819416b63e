// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import java.util.Map;
import java.util.TreeMap;

/** Counts what is left out of the log and the configuration, by reason, for the report. */
final class Dropped {
  private final Map<String, Long> counts = new TreeMap<>();

  void add(String reason, long count) {
    if (count > 0) {
      counts.merge(reason, count, Long::sum);
    }
  }

  Map<String, Long> counts() {
    return new TreeMap<>(counts);
  }
}
