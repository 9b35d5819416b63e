// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.worstcases;

import io.learnedcodec.benchmarks.requests.Outcomes;
import io.learnedcodec.cli.Figures;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * What a request cost on the baseline and on the variant under test.
 *
 * @param repeats how many times it was timed
 * @param outcomes what the plugin did with it
 */
record Measurement(Case request, int repeats, Cost baseline, Cost variant, Outcomes outcomes) {
  static final List<String> COLUMNS =
      List.of(
          "case",
          "timed",
          "baseline ms",
          "speed",
          "baseline allocates",
          "memory",
          "outcome",
          "request");

  /** The median time, and the bytes that the search handler allocated. */
  record Cost(double millis, long bytes) {}

  double speed() {
    return baseline.millis / variant.millis;
  }

  double memory() {
    return (double) variant.bytes / baseline.bytes;
  }

  /** Cuts each parameter to this length. */
  List<String> cells(int maxParamLength) {
    StringJoiner params = new StringJoiner("&", "`", "`");
    for (Map.Entry<String, String[]> param : request.params().apply(0)) {
      for (String value : param.getValue()) {
        String parts =
            value.length() > maxParamLength ? " (" + value.split(" ", -1).length + " parts)" : "";
        if (!param.getKey().equals("fl")) {
          params.add(param.getKey() + "=" + Figures.excerpt(value, maxParamLength) + parts);
        }
      }
    }
    return List.of(
        request.name(),
        Integer.toString(repeats),
        Figures.rounded(baseline.millis),
        Figures.times(speed()),
        Figures.bytes(baseline.bytes),
        Figures.times(memory()),
        outcomes.toString(),
        params.toString());
  }
}
