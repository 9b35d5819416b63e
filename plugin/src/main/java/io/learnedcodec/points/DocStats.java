// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

/** What decides how a sequence of doc ids is stored. */
final class DocStats {
  /** Up to this sparseness a bit set is no larger than two bytes an id, and is the fastest read. */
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
