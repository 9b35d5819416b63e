// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import io.learnedcodec.columns.layout.CommonValues;
import io.learnedcodec.columns.layout.FieldValues;
import io.learnedcodec.columns.layout.ValueColumn;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.UnicodeUtil;
import org.jspecify.annotations.Nullable;

/**
 * One facet in one segment. It gets the counts in the cheapest way that is good enough: from kept
 * counts, by intersections, or by a scan.
 */
final class SegmentFacet {
  /** Rough nanoseconds to scan one document in doc values. */
  private static final double DOC_VALUES_COST = 40;

  private final CountedField field;
  private final SegmentMatches matches;
  private final @Nullable ValueColumn column;
  private final @Nullable BytesRef prefix;
  private final KeptCounts kept;
  private final Scratch scratch;
  private @Nullable FieldValues values;
  private OrdCounts counts = OrdCounts.EMPTY;

  // The ordinals of the values that have the prefix. They are set when the values are opened.
  private int firstOrd;
  private int endOrd;

  SegmentFacet(
      CountedField field,
      SegmentMatches matches,
      @Nullable ValueColumn column,
      @Nullable BytesRef prefix,
      KeptCounts kept,
      Scratch scratch) {
    this.field = field;
    this.matches = matches;
    this.column = column;
    this.prefix = prefix;
    this.kept = kept;
    this.scratch = scratch;
  }

  /** Whether values are read from a column, be it a file or one that is built on the heap. */
  boolean hasColumn() {
    return column != null || HeapColumns.isSmall(matches.segment);
  }

  SegmentMatches matches() {
    return matches;
  }

  FieldValues values() throws IOException {
    if (values == null) {
      values = column != null ? column.values() : field.valuesWithoutFile(matches.segment);
      endOrd = values.valueCount();
      if (prefix != null) {
        BytesRefBuilder afterPrefix = new BytesRefBuilder();
        afterPrefix.copyBytes(prefix);
        afterPrefix.append(UnicodeUtil.BIG_TERM);
        firstOrd = ceiling(values, prefix);
        endOrd = ceiling(values, afterPrefix.get());
      }
    }
    return values;
  }

  private static int ceiling(FieldValues values, BytesRef value) throws IOException {
    int ord = values.lookupTerm(value);
    return ord < 0 ? -ord - 1 : ord;
  }

  int firstOrd() throws IOException {
    values();
    return firstOrd;
  }

  int endOrd() throws IOException {
    values();
    return endOrd;
  }

  /** The counts so far, of the values that have the prefix. */
  OrdCounts counts() {
    return counts;
  }

  /** Counts enough to know the top {@code n}. For {@link FacetSpec#ALL}, that is everything. */
  OrdCounts countTop(int n) throws IOException, DeclinedException {
    if (matches.size == 0) {
      return counts;
    }
    KeptCounts.Similar similar = kept.similarTo(matches);
    OrdCounts known = similar == null ? null : similar.counts(field, values(), scratch);
    if (known != null && withPrefix(known).hasTop(n)) {
      counts = withPrefix(known);
      return counts;
    }
    CommonValues common = prefix == null ? field.commonValues(matches.segment) : null;
    OrdCounts found = common == null ? null : Intersections.count(common, matches, n, scanNanos());
    if (found == null) {
      scan(n);
    } else {
      use(found, n);
    }
    return counts;
  }

  /** Counts every value. {@code n} says how many of the top counts are worth keeping. */
  void scan(int n) throws IOException, DeclinedException {
    use(matches.scan(values(), scratch), n);
  }

  private void use(OrdCounts found, int n) throws IOException, DeclinedException {
    KeptCounts.Similar similar = kept.similarTo(matches);
    if (similar != null) {
      similar.keep(field, values(), found, n, scanNanos(), scratch);
    }
    counts = withPrefix(found);
  }

  /** Returns the exact count of an ordinal that has the prefix. */
  int countOf(int ord, int n) throws IOException, DeclinedException {
    int count = counts.countOf(ord);
    if (count >= 0) {
      return count;
    }
    CommonValues common = field.commonValues(matches.segment);
    int rank = common == null ? -1 : common.rank(ord);
    if (common != null && rank >= 0) {
      return common.count(rank, matches.words());
    }
    scan(n);
    return counts.countOf(ord);
  }

  private OrdCounts withPrefix(OrdCounts all) throws IOException {
    return prefix == null ? all : all.slice(firstOrd(), endOrd());
  }

  private double scanNanos() {
    return column != null ? column.countNanos(matches.size) : matches.size * DOC_VALUES_COST;
  }
}
