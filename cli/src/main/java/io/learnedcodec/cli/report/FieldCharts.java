// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.replay.Variant;
import io.learnedcodec.cli.report.LineChart.Line;
import io.learnedcodec.cli.report.LineChart.Point;
import io.learnedcodec.profile.Traffic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The two charts of a field. Both take its keys in order of falling frequency. */
final class FieldCharts {
  private static final double RANK_GROWTH = 1.1;
  private static final int KEYS_PER_POINT = 100;

  private FieldCharts() {}

  static LineChart rankFrequency(Traffic traffic, int[] ranked) {
    List<Point> points = new ArrayList<>();
    for (int rank = 1; rank < ranked.length; rank = (int) Math.ceil(rank * RANK_GROWTH)) {
      points.add(new Point(rank, traffic.probability(ranked[rank - 1])));
    }
    points.add(new Point(ranked.length, traffic.probability(ranked[ranked.length - 1])));
    return new LineChart(
        "Rank and frequency",
        Axis.logarithmic("rank of the key", 1, ranked.length, Figures::count),
        shareAxis(traffic, ranked),
        List.of(new Line(Variant.LEARNED, points)));
  }

  /** One point for each group of keys whose frequencies are within a factor of two. */
  static LineChart costByFrequency(
      Traffic traffic,
      int[] ranked,
      List<FieldTraffic.Steps> untrained,
      List<FieldTraffic.Steps> learned)
      throws IOException {
    List<Point> before = new ArrayList<>();
    List<Point> after = new ArrayList<>();
    int from = 0;
    while (from < ranked.length) {
      int to = from + 1;
      while (to < ranked.length && 2 * traffic.weight(ranked[to]) > traffic.weight(ranked[from])) {
        to++;
      }
      int stride = 1 + (to - from) / KEYS_PER_POINT;
      int end = to;
      int[] keys =
          IntStream.iterate(from, i -> i < end, i -> i + stride).map(i -> ranked[i]).toArray();
      double share = IntStream.of(keys).mapToDouble(traffic::probability).average().orElseThrow();
      before.add(new Point(share, FieldAnalysis.meanSteps(untrained, keys)));
      after.add(new Point(share, FieldAnalysis.meanSteps(learned, keys)));
      from = to;
    }
    List<Line> lines =
        List.of(new Line(Variant.UNTRAINED, before), new Line(Variant.LEARNED, after));
    double most =
        lines.stream()
            .flatMap(line -> line.points().stream())
            .mapToDouble(Point::y)
            .max()
            .orElse(1);
    return new LineChart(
        "Lookup cost and frequency",
        shareAxis(traffic, ranked),
        Axis.linear("steps in a segment", 0, Math.max(1, most), Axis::plain),
        lines);
  }

  private static Axis shareAxis(Traffic traffic, int[] ranked) {
    return Axis.logarithmic(
        "the key's share of lookups",
        traffic.probability(ranked[ranked.length - 1]),
        traffic.probability(ranked[0]),
        share -> Axis.plain(100 * share) + "%");
  }
}
