// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import io.learnedcodec.facets.FacetCounts.ValueCount;
import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.PriorityQueue;

/**
 * Merges the segments' complete counts in the order of the values, and stops when it has enough.
 */
final class OrderedValues {
  // Rough nanoseconds, to compare listing zeros here with doing it by global ordinals.
  private static final double STEP_COST = 80;
  private static final double GLOBAL_VALUE_COST = 300;
  private static final double GLOBAL_MATCH_COST = 30;
  private static final double NEGLIGIBLE_NANOS = 200_000;

  private final PriorityQueue<Cursor> cursors;
  private final Scratch scratch;

  /** Visits the values that were counted and, if {@code withZeros}, all others too. */
  OrderedValues(List<SegmentFacet> segments, Scratch scratch, boolean withZeros)
      throws IOException {
    this.scratch = scratch;
    cursors =
        new PriorityQueue<>(segments.size()) {
          @Override
          protected boolean lessThan(Cursor a, Cursor b) {
            return a.value.compareTo(b.value) < 0;
          }
        };
    for (SegmentFacet segment : segments) {
      Cursor cursor = new Cursor(segment, withZeros);
      if (cursor.next()) {
        cursors.add(cursor);
      }
    }
  }

  /**
   * Declines to list {@code size} values that no match needs to have, if that would cost more than
   * faster counting saves. Each such value is visited once in every segment that has it.
   */
  static void checkCostOfZeros(List<SegmentFacet> segments, int size)
      throws IOException, DeclinedException {
    long steps = 0;
    long values = 0;
    long matches = 0;
    for (SegmentFacet segment : segments) {
      int listed = Math.min(size, segment.endOrd() - segment.firstOrd());
      steps += listed;
      values = Math.max(values, listed);
      matches += segment.matches().size;
    }
    if (STEP_COST * steps
        > GLOBAL_VALUE_COST * values + GLOBAL_MATCH_COST * matches + NEGLIGIBLE_NANOS) {
      throw new DeclinedException(DeclinedException.Why.TOO_MANY_VALUES);
    }
  }

  /** Appends the values whose count is {@code wanted}, until {@code result} has {@code size}. */
  void addTo(List<ValueCount> result, int size, IntPredicate wanted)
      throws IOException, DeclinedException {
    BytesRefBuilder value = new BytesRefBuilder();
    int skipped = 0;
    while (result.size() < size && cursors.size() > 0) {
      if ((result.size() + skipped) % 1024 == 0) {
        scratch.checkLimits();
      }
      value.copyBytes(cursors.top().value);
      int count = 0;
      int steps = 0;
      while (cursors.size() > 0 && cursors.top().value.bytesEquals(value.get())) {
        count += cursors.top().count;
        steps++;
        if (cursors.top().next()) {
          cursors.updateTop();
        } else {
          cursors.pop();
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
