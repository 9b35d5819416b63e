// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.replay.Agreement;
import io.learnedcodec.cli.replay.Speedup;
import java.util.List;

/** The report in one line. */
final class Verdict {
  /** An interval whose ends are further apart than this could hide a gain worth having. */
  private static final double WIDE = 1.25;

  private Verdict() {}

  static String of(Agreement answers, Speed overall, List<Speed> kinds) {
    if (answers.different() > 0) {
      return "Do not install: %s got another answer than from stock Lucene."
          .formatted(Figures.count(answers.different(), "search", "searches"));
    }
    Speedup speedup = overall.speedup();
    Speedup.Interval interval = speedup.interval();
    if (interval == null) {
      return "Cannot tell: too few searches were timed. Give it more time.";
    }
    String figure =
        "%s the throughput of stock Lucene (95%% interval %s to %s)"
            .formatted(
                Figures.times(speedup.ratio()),
                Figures.times(interval.low()),
                Figures.times(interval.high()));
    long slower =
        kinds.stream().filter(k -> k.speedup().finding() == Speedup.Finding.SLOWER).count();
    String but =
        slower == 0
            ? "."
            : ", but "
                + Figures.count(slower, "kind of search is", "kinds of search are")
                + " slower.";
    return switch (speedup.finding()) {
      case FASTER -> "Faster: " + figure + but;
      case SLOWER -> "Slower: " + figure + ".";
      case NO_DIFFERENCE, TOO_FEW ->
          "No difference: "
              + figure
              + " is inside the noise."
              + (interval.high() > WIDE * interval.low()
                  ? " More time or a quieter machine would narrow it."
                  : "");
    };
  }
}
