// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import io.learnedcodec.facets.FacetCounts.ValueCount;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Merges the segments' complete counts in the order of the values, and stops when it has enough.
 */
final class OrderedValues {
  private final PriorityQueue<Cursor> cursors =
      new PriorityQueue<>(Comparator.comparing(cursor -> cursor.value));
  private final Scratch scratch;

  /** Visits the values that were counted and, if {@code withZeros}, all others too. */
  OrderedValues(List<SegmentFacet> segments, Scratch scratch, boolean withZeros)
      throws IOException {
    this.scratch = scratch;
    for (SegmentFacet segment : segments) {
      Cursor cursor = new Cursor(segment, withZeros);
      if (cursor.next()) {
        cursors.add(cursor);
      }
    }
  }

  /** Appends the values whose count is {@code wanted}, until {@code result} has {@code size}. */
  void addTo(List<ValueCount> result, int size, IntPredicate wanted)
      throws IOException, DeclinedException {
    BytesRefBuilder value = new BytesRefBuilder();
    int skipped = 0;
    while (result.size() < size && !cursors.isEmpty()) {
      if ((result.size() + skipped) % 1024 == 0) {
        scratch.checkLimits();
      }
      value.copyBytes(cursors.element().value);
      int count = 0;
      int steps = 0;
      while (!cursors.isEmpty() && cursors.element().value.bytesEquals(value.get())) {
        Cursor cursor = cursors.remove();
        count += cursor.count;
        steps++;
        if (cursor.next()) {
          cursors.add(cursor);
        }
      }
      if (wanted.test(count)) {
        result.add(new ValueCount(value.toBytesRef(), count));
      } else {
        skipped += steps;
      }
      if (result.size() > TopValues.MAX_MERGED || skipped > TopValues.MAX_MERGED / 8) {
        throw new DeclinedException(DeclinedException.Why.TOO_MANY_VALUES);
      }
    }
  }

  private static final class Cursor {
    private final SegmentFacet segment;
    private final OrdCounts counts;
    private final boolean withZeros;
    private int ord;
    private int index;
    BytesRef value = new BytesRef();
    int count;

    Cursor(SegmentFacet segment, boolean withZeros) throws IOException {
      this.segment = segment;
      this.counts = segment.counts();
      this.withZeros = withZeros;
      this.ord = withZeros ? segment.firstOrd() - 1 : -1;
    }

    boolean next() throws IOException {
      if (withZeros ? ++ord >= segment.endOrd() : index == counts.size()) {
        return false;
      }
      if (!withZeros) {
        ord = counts.ord(index);
      }
      count = index < counts.size() && counts.ord(index) == ord ? counts.count(index++) : 0;
      value = segment.values().lookupOrd(ord);
      return true;
    }
  }
}
