// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.FixedBitSet;

/**
 * The documents to count, split by segment. Make one for a set and use it for all fields, because
 * it remembers what they have in common. It is for one thread at a time.
 *
 * @lucene.internal
 */
public final class Matches {
  final List<SegmentMatches> segments = new ArrayList<>();

  private Matches() {}

  /** The documents whose top-level ids are set in {@code bits}. */
  public static Matches of(List<LeafReaderContext> leaves, FixedBitSet bits) {
    Matches matches = new Matches();
    for (LeafReaderContext leaf : leaves) {
      long[] words = slice(bits.getBits(), leaf.docBase, leaf.reader().maxDoc());
      matches.segments.add(SegmentMatches.ofWords(leaf.reader(), words));
    }
    return matches;
  }

  /** The documents with these top-level ids, which are in ascending order. */
  public static Matches of(List<LeafReaderContext> leaves, int[] docs) {
    Matches matches = new Matches();
    int from = 0;
    for (LeafReaderContext leaf : leaves) {
      int to = Arrays.binarySearch(docs, from, docs.length, leaf.docBase + leaf.reader().maxDoc());
      to = to < 0 ? -to - 1 : to;
      int[] local = new int[to - from];
      for (int i = 0; i < local.length; i++) {
        local[i] = docs[from + i] - leaf.docBase;
      }
      matches.segments.add(SegmentMatches.ofDocs(leaf.reader(), local));
      from = to;
    }
    return matches;
  }

  int size() {
    int size = 0;
    for (SegmentMatches segment : segments) {
      size += segment.size;
    }
    return size;
  }

  /** Copies {@code length} bits from {@code from} on. The source may end before they do. */
  private static long[] slice(long[] source, int from, int length) {
    long[] words = new long[FixedBitSet.bits2words(length)];
    int first = from >> 6;
    int available = Math.min(words.length, source.length - first);
    if (available <= 0) {
      return words;
    }
    if ((from & 63) == 0) {
      System.arraycopy(source, first, words, 0, available);
    } else {
      int paired = Math.min(available, source.length - first - 1);
      for (int i = 0; i < paired; i++) {
        words[i] = source[first + i] >>> from | source[first + i + 1] << -from;
      }
      if (paired < available) {
        words[paired] = source[first + paired] >>> from;
      }
    }
    words[words.length - 1] &= -1L >>> -length;
    return words;
  }
}
