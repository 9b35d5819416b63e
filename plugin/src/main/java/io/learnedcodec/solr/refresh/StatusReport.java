// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.refresh;

import io.learnedcodec.codec.FieldFit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;

/**
 * Summarizes an {@link IndexSurvey} for the status response. A field's steps and postings are
 * averaged over the segments.
 *
 * @lucene.internal
 */
public final class StatusReport {
  private static final double PRECISION = 1000;

  private final List<SegmentState> segments;
  private final Predicate<SegmentState> isStale;

  public StatusReport(List<SegmentState> segments, Predicate<SegmentState> isStale) {
    this.segments = segments;
    this.isStale = isStale;
  }

  /** What rewriting every segment would save; see {@link FieldFit#gain}. */
  public double gain() {
    return round(FieldFit.gain(fits().toList()));
  }

  public long staleSegments() {
    return stale().count();
  }

  public long learnedSegments() {
    return segments.stream().filter(SegmentState::needsJar).count();
  }

  public long staleBytes() {
    return stale().mapToLong(SegmentState::bytes).sum();
  }

  /** Returns the fields that are both queried and indexed, the most queried first. */
  public List<NamedList<Object>> fields() {
    List<List<FieldFit>> byField =
        new ArrayList<>(
            fits()
                .filter(fit -> fit.weight() > 0)
                .collect(
                    Collectors.groupingBy(
                        fit -> fit.field() + "/" + fit.kind(), TreeMap::new, Collectors.toList()))
                .values());
    byField.sort(Comparator.comparingDouble(fits -> -fits.get(0).weight()));
    double total = byField.stream().mapToDouble(fits -> fits.get(0).weight()).sum();
    return byField.stream().map(fits -> describe(fits, total)).toList();
  }

  public List<NamedList<Object>> segments() {
    return segments.stream().map(this::describe).toList();
  }

  private static NamedList<Object> describe(List<FieldFit> fits, double totalWeight) {
    FieldFit first = fits.get(0);
    NamedList<Object> entry = new SimpleOrderedMap<>();
    entry.add("field", first.field());
    entry.add("kind", first.kind().name().toLowerCase(Locale.ROOT));
    entry.add("share", round(first.weight() / totalWeight));
    entry.add("entropy", round(first.entropy()));
    entry.add("stepsNow", mean(fits, FieldFit::stepsNow));
    entry.add("stepsAfter", mean(fits, FieldFit::stepsAfter));
    entry.add("postingsNow", mean(fits, FieldFit::postingsNow));
    entry.add("postingsAfter", mean(fits, FieldFit::postingsAfter));
    return entry;
  }

  private NamedList<Object> describe(SegmentState segment) {
    NamedList<Object> entry = new SimpleOrderedMap<>();
    entry.add("name", segment.name());
    entry.add("codec", segment.codec());
    entry.add("learned", segment.profileId() != null);
    if (segment.profileId() != null) {
      entry.add("profile", segment.profileId());
    }
    entry.add("docs", segment.docs());
    entry.add("bytes", segment.bytes());
    entry.add("gain", round(segment.gain()));
    entry.add("stale", isStale.test(segment));
    return entry;
  }

  private Stream<FieldFit> fits() {
    return segments.stream().flatMap(segment -> segment.fields().stream());
  }

  private Stream<SegmentState> stale() {
    return segments.stream().filter(isStale);
  }

  private static double mean(List<FieldFit> fits, ToDoubleFunction<FieldFit> figure) {
    return round(fits.stream().mapToDouble(figure).average().orElseThrow());
  }

  private static double round(double figure) {
    return Math.rint(figure * PRECISION) / PRECISION;
  }
}
