// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.replay.Speedup;
import io.learnedcodec.cli.replay.Variant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** A bar for each kind of request, growing left or right from "as fast as stock". */
final class SpeedupChart {
  private static final double WIDTH = 440;
  private static final double LEFT = 150;
  private static final double RIGHT = WIDTH - 56;
  private static final double ROW = 30;
  private static final int MAX_ROWS = 8;
  private static final int LABEL_LENGTH = 24;

  private final List<Speed> kinds;
  private final Variant copy;
  private final Axis axis;

  /** Shows the speed of {@code copy} against stock. */
  SpeedupChart(List<Speed> allKinds, Variant copy) {
    this.copy = copy;
    kinds = allKinds.subList(0, Math.min(MAX_ROWS, allKinds.size()));
    DoubleSummaryStatistics extent =
        kinds.stream()
            .map(kind -> kind.againstStock(copy))
            .flatMapToDouble(SpeedupChart::extent)
            .summaryStatistics();
    axis =
        Axis.linear(
            "times stock's throughput, with 95% interval",
            Math.min(0.9, extent.getMin()),
            Math.max(1.1, extent.getMax()),
            ratio -> Axis.plain(ratio) + "x");
  }

  /** What the axis must cover. A very wide interval runs off it, or it would flatten every bar. */
  private static DoubleStream extent(Speedup speedup) {
    Speedup.Interval interval = speedup.interval();
    return interval == null
        ? DoubleStream.of(speedup.ratio())
        : DoubleStream.of(interval.low(), Math.min(interval.high(), 2 * speedup.ratio()));
  }

  void drawOn(Markup page) {
    double bottom = kinds.size() * ROW + 10;
    page.add("<figure><figcaption><b>Gain by kind of request</b></figcaption>");
    page.add(
        "<svg viewBox='0 0 {} {}' role='img' aria-label='Gain by kind of request'>",
        WIDTH,
        bottom + 42);
    for (double tick : axis.ticks()) {
      page.add("<path class='rule' d='M{} 6V{}'/>", across(tick), bottom);
      page.add(
          "<text x='{}' y='{}'>{}</text>", across(tick), bottom + 17, axis.label().apply(tick));
    }
    page.add("<text x='{}' y='{}'>{}</text>", (LEFT + RIGHT) / 2, bottom + 37, axis.title());
    for (int row = 0; row < kinds.size(); row++) {
      drawBar(page, kinds.get(row), 8 + (row + 0.5) * ROW);
    }
    page.add("<path class='whisker' d='M{} 6V{}'/></svg></figure>\n", across(1), bottom);
  }

  private void drawBar(Markup page, Speed kind, double middle) {
    Speedup speedup = kind.againstStock(copy);
    page.add(
        "<text class='end ink' x='{}' y='{}'>{}</text>",
        LEFT - 8,
        middle + 4,
        Figures.excerpt(kind.kind(), LABEL_LENGTH));
    page.add(
        "<path class='bar {}' d='M{} {}H{}'/>",
        speedup.finding().name().toLowerCase(Locale.ROOT),
        across(1),
        middle,
        across(speedup.ratio()));
    Speedup.Interval interval = speedup.interval();
    if (interval != null) {
      page.add(
          "<path class='whisker' d='M{} {}H{}'/>",
          across(interval.low()),
          middle,
          across(interval.high()));
    }
    page.add(
        "<text class='end ink' x='{}' y='{}'>{}</text>",
        WIDTH - 6,
        middle + 4,
        Figures.times(speedup.ratio()));
  }

  private double across(double ratio) {
    return LEFT + Math.max(0, Math.min(1, axis.position(ratio))) * (RIGHT - LEFT);
  }
}
