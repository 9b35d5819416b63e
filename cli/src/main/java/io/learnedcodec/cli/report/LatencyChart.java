// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import io.learnedcodec.cli.replay.Latency;
import io.learnedcodec.cli.replay.Timings;
import io.learnedcodec.cli.replay.Variant;
import io.learnedcodec.cli.report.LineChart.Line;
import io.learnedcodec.cli.report.LineChart.Point;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Latency at every percentile, on an axis that stretches both tails. */
final class LatencyChart {
  private static final List<Double> TICKS = List.of(0.01, 0.1, 0.5, 0.9, 0.99);
  private static final int POINTS = 60;

  private LatencyChart() {}

  static LineChart of(Timings<Variant> timings, List<Variant> copies) {
    double reach = logOdds(TICKS.get(TICKS.size() - 1));
    List<Line> lines = new ArrayList<>();
    for (Variant variant : copies) {
      Latency latency = timings.latency(variant);
      List<Point> points =
          IntStream.rangeClosed(-POINTS / 2, POINTS / 2)
              .mapToDouble(i -> 1 / (1 + Math.exp(-2 * reach * i / POINTS)))
              .mapToObj(share -> new Point(share, latency.millisAt(share)))
              .toList();
      lines.add(new Line(variant, points));
    }
    DoubleSummaryStatistics millis =
        lines.stream()
            .flatMap(line -> line.points().stream())
            .mapToDouble(Point::y)
            .summaryStatistics();
    return new LineChart(
        "Latency",
        new Axis(
            "percentile", TICKS, LatencyChart::logOdds, share -> "p" + Axis.plain(100 * share)),
        Axis.logarithmic("milliseconds", millis.getMin(), millis.getMax(), Axis::plain),
        lines);
  }

  private static double logOdds(double share) {
    return Math.log(share / (1 - share));
  }
}
