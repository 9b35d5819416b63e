// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.toSet;

import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.data.WeightedSampler;
import io.learnedcodec.cli.replay.Copies;
import io.learnedcodec.cli.replay.Variant;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.profile.Traffic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;

/** Compares, for each field, the earlier lookups with the later ones and with the segments. */
final class FieldAnalysis {
  static final String TERMS = "terms";
  private static final String POINTS = "points";
  private static final int SAMPLED_LOOKUPS = 2_000;
  private static final int HOTTEST_TERMS = 8;
  private static final int TERM_LENGTH = 40;

  private final Copies copies;
  private final QueryProfile earlier;
  private final QueryProfile later;

  FieldAnalysis(Copies copies, QueryProfile earlier, QueryProfile later) {
    this.copies = copies;
    this.earlier = earlier;
    this.later = later;
  }

  /** The fields that the later traffic asks for and the codec lays out, the busiest first. */
  List<FieldReport> fields() throws IOException {
    List<FieldTraffic> asked = new ArrayList<>();
    later.termFields().forEach(f -> asked.add(new FieldTraffic.OfTerms(f, later.terms(f))));
    later.pointFields().forEach(f -> asked.add(new FieldTraffic.OfPoints(f, later.points(f))));
    asked.sort(comparingDouble(field -> -field.traffic().totalWeight()));
    double lookups = asked.stream().mapToDouble(field -> field.traffic().totalWeight()).sum();

    List<FieldReport> reports = new ArrayList<>();
    for (FieldTraffic field : asked) {
      if (field.traffic().size() > 0 && !steps(field, Variant.LEARNED).isEmpty()) {
        reports.add(report(field, field.traffic().totalWeight() / lookups));
      }
    }
    return reports;
  }

  private FieldReport report(FieldTraffic after, double share) throws IOException {
    FieldTraffic before = after.in(earlier);
    Traffic traffic = before.traffic();
    int[] ranked = byRank(traffic);
    int[] sample = sample(after.traffic());
    return new FieldReport(
        after.field(),
        after instanceof FieldTraffic.OfTerms ? TERMS : POINTS,
        share,
        traffic.size(),
        IntStream.of(ranked)
            .limit((ranked.length + 99) / 100)
            .mapToDouble(traffic::probability)
            .sum(),
        traffic.entropy(),
        predicted(before, after),
        meanSteps(steps(after, Variant.UNTRAINED), sample),
        meanSteps(steps(after, Variant.LEARNED), sample),
        pictures(before, ranked));
  }

  private static int[] byRank(Traffic traffic) {
    return IntStream.range(0, traffic.size())
        .boxed()
        .sorted(comparingDouble(i -> -traffic.weight(i)))
        .mapToInt(i -> i)
        .toArray();
  }

  /** Samples keys in proportion to their frequency, since tracing them all could take minutes. */
  private static int[] sample(Traffic traffic) {
    WeightedSampler keys =
        new WeightedSampler(
            IntStream.range(0, traffic.size()).mapToDouble(traffic::weight).toArray());
    Random random = new Random(1);
    return IntStream.generate(() -> keys.next(random)).limit(SAMPLED_LOOKUPS).toArray();
  }

  static double predicted(FieldTraffic before, FieldTraffic after) {
    Set<Object> known =
        IntStream.range(0, before.traffic().size()).mapToObj(before::key).collect(toSet());
    return IntStream.range(0, after.traffic().size())
        .filter(i -> known.contains(after.key(i)))
        .mapToDouble(after.traffic()::probability)
        .sum();
  }

  private List<FieldTraffic.Steps> steps(FieldTraffic field, Variant variant) throws IOException {
    List<FieldTraffic.Steps> segments = new ArrayList<>();
    for (LeafReader segment : copies.segments(variant)) {
      FieldTraffic.Steps steps = field.steps(segment);
      if (steps != null) {
        segments.add(steps);
      }
    }
    return segments;
  }

  static double meanSteps(List<FieldTraffic.Steps> segments, int[] keys) throws IOException {
    double steps = 0;
    for (FieldTraffic.Steps segment : segments) {
      for (int key : keys) {
        steps += segment.of(key);
      }
    }
    return steps / Math.max(1, (double) segments.size() * keys.length);
  }

  private FieldReport.Pictures pictures(FieldTraffic before, int[] ranked) throws IOException {
    List<FieldTraffic.Steps> learned = steps(before, Variant.LEARNED);
    if (ranked.length == 0 || learned.isEmpty()) {
      return new FieldReport.Pictures(List.of(), List.of(), null);
    }
    List<LineChart> charts =
        List.of(
            FieldCharts.rankFrequency(before.traffic(), ranked),
            FieldCharts.costByFrequency(
                before.traffic(), ranked, steps(before, Variant.UNTRAINED), learned));
    if (before instanceof FieldTraffic.OfTerms terms) {
      List<String> hottest =
          IntStream.of(ranked)
              .limit(HOTTEST_TERMS)
              .mapToObj(i -> Figures.excerpt(Term.toString(terms.key(i)), TERM_LENGTH))
              .toList();
      return new FieldReport.Pictures(hottest, charts, null);
    }
    CellMap map =
        CellMap.of(
            copies.segments(Variant.LEARNED), before.field(), earlier.points(before.field()));
    return new FieldReport.Pictures(List.of(), charts, map);
  }
}
