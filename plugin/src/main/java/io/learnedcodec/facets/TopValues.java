// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import io.learnedcodec.facets.FacetCounts.ValueCount;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.LongHeap;

/**
 * Finds the values with the highest counts over all segments, without merging most of the counts.
 * It is the threshold algorithm that distributed top-k queries use, with segments for nodes.
 *
 * <ol>
 *   <li>Each segment contributes only the counts that it knows and that are above a
 *       <em>cutoff</em>, with a <em>bound</em> on all its others. The sums are lower bounds, so the
 *       k-th highest is a <em>threshold</em> that every value of the result reaches.
 *   <li>A value that no segment contributed has at most the sum of the bounds. If that reaches the
 *       threshold, the segments contribute more until it does not, and step 1 is repeated.
 *   <li>A value that only some segments contributed is looked up in the others, if their bounds
 *       could lift it to the threshold.
 * </ol>
 */
final class TopValues {
  /** The most counts that are merged. Global ordinals are faster for more. */
  static final int MAX_MERGED = 1 << 18;

  /** A segment's first cutoff is its own k-th highest count divided by this. */
  private static final int CUTOFF_DIVISOR = 3;

  /** How many times dearer it is to merge a count from doc values than from a column. */
  private static final int DOC_VALUES_COST = 16;

  private static final Comparator<ValueCount> BY_COUNT =
      Comparator.comparingInt(ValueCount::count).reversed().thenComparing(ValueCount::value);

  /** The counts above {@code cutoff} that a segment adds to the table. */
  private record Contribution(OrdCounts counts, int cutoff) {
    int bound() {
      return Math.max(cutoff, counts.bound);
    }
  }

  private final List<SegmentFacet> segments;
  private final Scratch scratch;
  private final ValueTable table;
  private final int size;
  private final int minCount;
  private final Contribution[] contributions;
  private int mergedCounts;
  private long mergeCost;
  private long boundSum;

  /** Finds the top {@code size} values. Both it and {@code minCount} must be positive. */
  TopValues(List<SegmentFacet> segments, Scratch scratch, int size, int minCount) {
    this.segments = segments;
    this.scratch = scratch;
    this.table = scratch.table;
    this.size = size;
    this.minCount = minCount;
    this.contributions = new Contribution[segments.size()];
  }

  List<ValueCount> find() throws IOException, DeclinedException {
    countSegments();
    int threshold = merge();
    if (boundSum >= threshold) {
      lowerBounds(threshold);
      threshold = merge();
    }
    completeCandidates(threshold);
    return select(threshold());
  }

  /** Returns how many values are merged. With no limit on the size, that is all that occur. */
  int countCandidates() throws IOException, DeclinedException {
    countSegments();
    merge();
    return table.size;
  }

  private void countSegments() throws IOException, DeclinedException {
    for (int i = 0; i < contributions.length; i++) {
      OrdCounts counts = segments.get(i).countTop(size);
      setCutoff(i, counts.nthCount(size) / CUTOFF_DIVISOR);
    }
  }

  /** Declines as soon as it is clear that too much would be merged, so that little is wasted. */
  private void setCutoff(int index, int cutoff) throws DeclinedException {
    SegmentFacet segment = segments.get(index);
    int above = segment.counts().countAbove(cutoff);
    contributions[index] = new Contribution(segment.counts(), cutoff);
    boundSum += contributions[index].bound();
    mergedCounts += above;
    mergeCost += segment.hasColumn() ? above : (long) above * DOC_VALUES_COST;
    if (mergeCost > MAX_MERGED) {
      throw new DeclinedException(DeclinedException.Why.TOO_MANY_VALUES);
    }
  }

  /** Scales all bounds down, so that their sum is below the threshold. */
  private void lowerBounds(int threshold) throws IOException, DeclinedException {
    long oldSum = boundSum;
    boundSum = 0;
    mergedCounts = 0;
    mergeCost = 0;
    for (int i = 0; i < contributions.length; i++) {
      int bound = (int) (contributions[i].bound() * (threshold - 1L) / oldSum);
      if (segments.get(i).counts().bound > bound) {
        segments.get(i).scan(size);
      }
      setCutoff(i, Math.min(bound, contributions[i].cutoff()));
    }
  }

  /** Fills the table, and returns the threshold. */
  private int merge() throws IOException, DeclinedException {
    table.reset(mergedCounts);
    for (int i = 0; i < contributions.length; i++) {
      scratch.checkLimits();
      table.add(segments, i, contributions[i].cutoff(), contributions[i].bound());
    }
    return threshold();
  }

  private int threshold() {
    if (table.size < size) {
      return minCount;
    }
    LongHeap top = new LongHeap(size);
    int least = minCount;
    for (int entry = 0; entry < table.size; entry++) {
      if (table.totals[entry] > least) {
        top.insertWithOverflow(table.totals[entry]);
        least = top.size() == size ? (int) top.top() : minCount;
      }
    }
    return least;
  }

  /** Makes the total exact for each value that may reach the threshold. */
  private void completeCandidates(int threshold) throws IOException, DeclinedException {
    for (int entry = 0; entry < table.size && boundSum > 0; entry++) {
      long mostUnseen = boundSum - table.bounds[entry];
      if (mostUnseen == 0 || table.totals[entry] + mostUnseen < threshold) {
        continue;
      }
      scratch.checkLimits();
      BytesRef value = valueOf(entry);
      for (int i = 0; i < contributions.length; i++) {
        Contribution contribution = contributions[i];
        int ord = contribution.bound() == 0 ? -1 : segments.get(i).values().lookupTerm(value);
        // A known count above the cutoff is in the total already.
        if (ord >= 0 && contribution.counts().countOf(ord) <= contribution.cutoff()) {
          table.totals[entry] += segments.get(i).countOf(ord, size);
        }
      }
    }
  }

  /**
   * Returns the result. Of the values at the threshold, only the first few that each segment added
   * can be in it, so the bytes of the others are never read.
   */
  private List<ValueCount> select(int threshold) throws IOException {
    List<ValueCount> top = new ArrayList<>();
    for (int entry = 0; entry < table.size; entry++) {
      if (table.totals[entry] > threshold) {
        top.add(new ValueCount(valueOf(entry), table.totals[entry]));
      }
    }
    int vacancies = size - top.size();
    int[] tiesBySegment = new int[contributions.length];
    for (int entry = 0; entry < table.size; entry++) {
      if (table.totals[entry] == threshold && tiesBySegment[table.segments[entry]]++ < vacancies) {
        top.add(new ValueCount(valueOf(entry), threshold));
      }
    }
    top.sort(BY_COUNT);
    return top.size() > size ? top.subList(0, size) : top;
  }

  private BytesRef valueOf(int entry) throws IOException {
    return BytesRef.deepCopyOf(
        segments.get(table.segments[entry]).values().lookupOrd(table.ords[entry]));
  }
}
