// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

/** Collects the statistics that determine how a sequence of doc ids is encoded. */
final class DocStats {
  /**
   * At this density or more, a bitset takes at most two bytes for each id and is the fastest to
   * read.
   */
  private static final int MAX_BITS_PER_ID = 16;

  private int count;
  private int min = Integer.MAX_VALUE;
  private int max = -1;
  private boolean strictlyAscending = true;

  void add(int doc) {
    count++;
    strictlyAscending &= doc > max;
    min = Math.min(min, doc);
    max = Math.max(max, doc);
  }

  int count() {
    return count;
  }

  int min() {
    return min;
  }

  int span() {
    return max - min;
  }

  /** One of the encodings of {@link DocBlock}. */
  int encoding() {
    if (!strictlyAscending || span() >= count * MAX_BITS_PER_ID) {
      return DocBlock.PACKED;
    }
    return span() == count - 1 ? DocBlock.CONSECUTIVE : DocBlock.BIT_SET;
  }
}
