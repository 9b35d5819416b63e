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
 *   <li>Each segment has a <em>cutoff</em>, and contributes only its counts above it. The sums are
 *       lower bounds, so the k-th highest is a <em>threshold</em> that every value of the result
 *       reaches.
 *   <li>A value that no segment contributed has at most the sum of the cutoffs. If that reaches the
 *       threshold, the cutoffs are lowered until it does not, and step 1 is repeated.
 *   <li>A value that only some segments contributed is looked up in the others, if their cutoffs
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

  private final List<SegmentFacet> segments;
  private final Scratch scratch;
  private final ValueTable table;
  private final int size;
  private final int minCount;
  private final int[] cutoffs;
  private int mergedCounts;
  private long mergeCost;
  private long cutoffSum;

  /** Finds the top {@code size} values. Both it and {@code minCount} must be positive. */
  TopValues(List<SegmentFacet> segments, Scratch scratch, int size, int minCount) {
    this.segments = segments;
    this.scratch = scratch;
    this.table = scratch.table;
    this.size = size;
    this.minCount = minCount;
    this.cutoffs = new int[segments.size()];
  }

  List<ValueCount> find() throws IOException, DeclinedException {
    countSegments();
    int threshold = merge();
    if (cutoffSum >= threshold) {
      lowerCutoffs(threshold);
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
    for (int i = 0; i < cutoffs.length; i++) {
      OrdCounts counts = segments.get(i).countTop(size);
      setCutoff(i, Math.max(counts.bound, counts.nthCount(size) / CUTOFF_DIVISOR));
    }
  }

  /** Declines as soon as it is clear that too much would be merged, so that little is wasted. */
  private void setCutoff(int index, int cutoff) throws DeclinedException {
    SegmentFacet segment = segments.get(index);
    int above = segment.counts().countAbove(cutoff);
    cutoffs[index] = cutoff;
    cutoffSum += cutoff;
    mergedCounts += above;
    mergeCost += segment.hasColumn() ? above : (long) above * DOC_VALUES_COST;
    if (mergeCost > MAX_MERGED) {
      throw new DeclinedException(DeclinedException.Why.TOO_MANY_VALUES);
    }
  }

  /** Scales all cutoffs down, so that their sum is below the threshold. */
  private void lowerCutoffs(int threshold) throws IOException, DeclinedException {
    long oldSum = cutoffSum;
    cutoffSum = 0;
    mergedCounts = 0;
    mergeCost = 0;
    for (int i = 0; i < cutoffs.length; i++) {
      int cutoff = (int) (cutoffs[i] * (threshold - 1L) / oldSum);
      if (segments.get(i).counts().bound > cutoff) {
        segments.get(i).scan(size);
      }
      setCutoff(i, cutoff);
    }
  }

  /** Fills the table, and returns the threshold. */
  private int merge() throws IOException, DeclinedException {
    table.reset(mergedCounts);
    for (int i = 0; i < cutoffs.length; i++) {
      scratch.checkLimits();
      table.add(segments, i, cutoffs[i]);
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
    for (int entry = 0; entry < table.size && cutoffSum > 0; entry++) {
      long mostUnseen = cutoffSum - table.cutoffs[entry];
      if (mostUnseen == 0 || table.totals[entry] + mostUnseen < threshold) {
        continue;
      }
      scratch.checkLimits();
      BytesRef value = valueOf(entry);
      for (int i = 0; i < cutoffs.length; i++) {
        if (cutoffs[i] > 0) {
          int count = segments.get(i).countOf(value, size);
          // A count above the cutoff is in the total already.
          table.totals[entry] += count <= cutoffs[i] ? count : 0;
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
    int[] tiesBySegment = new int[cutoffs.length];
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
