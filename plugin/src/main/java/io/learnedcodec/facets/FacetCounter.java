// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import io.learnedcodec.columns.ColumnStore;
import io.learnedcodec.columns.SegmentCache;
import io.learnedcodec.columns.layout.ValueColumn;
import io.learnedcodec.columns.layout.ValueLayout;
import io.learnedcodec.facets.DeclinedException.Why;
import io.learnedcodec.facets.FacetCounts.ValueCount;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Counts facets for one index. It is safe for any number of threads.
 *
 * <p>Each segment is counted by itself, in its own ordinals, in the cheapest of three ways:
 *
 * <ol>
 *   <li>If a similar set was counted before, {@link KeptCounts} corrects its counts by the
 *       documents that differ.
 *   <li>If the set is dense, {@link Intersections} intersects it with the documents of the
 *       commonest values until no other value can reach the top.
 *   <li>Otherwise the matches' rows are read from the segment's {@link ValueColumn}, or from doc
 *       values until there is one.
 * </ol>
 *
 * <p>The first two give only the top counts and a bound on the rest. {@link TopValues} merges the
 * segments by the values' hashes, and goes back to a segment where its bound leaves the result in
 * doubt. So there are no global ordinals, and a commit costs nothing but its new segments.
 *
 * @lucene.internal
 */
public final class FacetCounter {
  /**
   * Merging from doc values decompresses a value for each count, which only a set with at least one
   * in this many documents makes up for.
   */
  private static final int MAX_SPARSITY_WITHOUT_COLUMNS = 32;

  /** Makes the caches in which a counter keeps things for each segment. */
  public interface Caches {
    /** Returns an empty cache. */
    <K, V> SegmentCache<K, V> newSegmentCache();
  }

  private final ColumnStore store;
  private final FacetMemory memory;
  private final KeptCounts kept;
  private final HeapColumns heapColumns;

  /** Registers the kinds of column that counting uses with the index's store. */
  public FacetCounter(ColumnStore store, FacetMemory memory, Caches caches) {
    this.store = store;
    this.memory = memory;
    this.kept = new KeptCounts(caches.newSegmentCache(), memory.sightings);
    this.heapColumns = new HeapColumns(caches.newSegmentCache());
    for (ValueLayout layout : ValueLayout.values()) {
      store.register(layout.valueColumn());
      store.register(layout.commonValues());
    }
  }

  /** Notes that a request counts this field. Call it once for each request and field. */
  public CountedField use(FieldSpec field) {
    return new CountedField(field, store, heapColumns);
  }

  /**
   * Counts a field's values.
   *
   * @param limits is run every few thousand documents, and may throw to stop the counting
   */
  public FacetCounts count(CountedField field, Matches matches, FacetSpec spec, Runnable limits)
      throws IOException, DeclinedException {
    try (FacetMemory.Pooled pooled = memory.borrow(limits)) {
      List<SegmentFacet> segments = segments(field, matches, spec, pooled.scratch);
      List<ValueCount> values = values(segments, spec, pooled.scratch);
      int missing = matches.size();
      for (SegmentFacet segment : segments) {
        missing -= segment.matches().size - segment.counts().missing;
      }
      return new FacetCounts(values, missing);
    }
  }

  /** Returns the number of distinct values with this prefix that the matches have. */
  public int countDistinct(
      CountedField field, Matches matches, @Nullable BytesRef prefix, Runnable limits)
      throws IOException, DeclinedException {
    FacetSpec spec = new FacetSpec(FacetSpec.Order.COUNT, FacetSpec.ALL, 1, prefix);
    try (FacetMemory.Pooled pooled = memory.borrow(limits)) {
      List<SegmentFacet> segments = segments(field, matches, spec, pooled.scratch);
      return new TopValues(segments, pooled.scratch, FacetSpec.ALL, 1).countCandidates();
    }
  }

  /** Returns the segments that can add something to the result. */
  private List<SegmentFacet> segments(
      CountedField field, Matches matches, FacetSpec spec, Scratch scratch)
      throws IOException, DeclinedException {
    List<SegmentFacet> segments = new ArrayList<>();
    for (SegmentMatches inSegment : matches.segments) {
      LeafReader segment = inSegment.segment;
      // A wrapper may pretend that a field has doc values, which it would make by uninverting it.
      LeafReader bare = FilterLeafReader.unwrap(segment);
      FieldInfo info = bare.getFieldInfos().fieldInfo(field.spec.name());
      if (info != null && !field.spec.describes(bare, info)) {
        throw new DeclinedException(Why.UNEXPECTED_FIELD);
      }
      if (info != null && (inSegment.size > 0 || spec.minCount() == 0)) {
        segments.add(
            new SegmentFacet(
                field, inSegment, field.column(segment), spec.prefix(), kept, scratch));
      }
    }
    checkColumns(field.spec, segments, spec);
    // The first segment to add a value is asked for its bytes, which is fastest from a column.
    segments.sort(Comparator.comparing(segment -> !segment.hasColumn()));
    return segments;
  }

  private static List<ValueCount> values(
      List<SegmentFacet> segments, FacetSpec spec, Scratch scratch)
      throws IOException, DeclinedException {
    List<ValueCount> values = new ArrayList<>();
    boolean withZeros = spec.minCount() == 0;
    if (withZeros) {
      OrderedValues.checkCostOfZeros(segments, spec.size());
    }
    if (spec.size() == 0) {
      for (SegmentFacet segment : segments) {
        segment.countTop(1);
      }
    } else if (spec.order() == FacetSpec.Order.VALUE) {
      for (SegmentFacet segment : segments) {
        segment.countTop(FacetSpec.ALL);
      }
      new OrderedValues(segments, scratch, withZeros)
          .addTo(values, spec.size(), count -> count >= spec.minCount());
    } else {
      values.addAll(
          new TopValues(segments, scratch, spec.size(), Math.max(1, spec.minCount())).find());
      if (withZeros && values.size() < spec.size()) {
        // So few values occur that the threshold was 1, and every segment's counts are complete.
        new OrderedValues(segments, scratch, true).addTo(values, spec.size(), count -> count == 0);
      }
    }
    return values;
  }

  /** Declines if the segments without a column would make the facet slower than it is in Solr. */
  private static void checkColumns(FieldSpec field, List<SegmentFacet> segments, FacetSpec spec)
      throws DeclinedException {
    long docs = 0;
    long docsWithoutColumn = 0;
    long matches = 0;
    for (SegmentFacet segment : segments) {
      int maxDoc = segment.matches().segment.maxDoc();
      docs += maxDoc;
      docsWithoutColumn += segment.hasColumn() ? 0 : maxDoc;
      matches += segment.matches().size;
    }
    boolean isDenseTop =
        spec.order() == FacetSpec.Order.COUNT
            && spec.size() != FacetSpec.ALL
            && matches >= docs / MAX_SPARSITY_WITHOUT_COLUMNS;
    if (docsWithoutColumn > 0
        && !(field.hasOrdinals() && (isDenseTop || docsWithoutColumn <= docs / 3))) {
      throw new DeclinedException(Why.NO_COLUMN);
    }
  }
}
