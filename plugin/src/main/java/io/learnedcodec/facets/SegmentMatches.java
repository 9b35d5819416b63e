// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import io.learnedcodec.columns.layout.FieldValues;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** A set of one segment's documents, as bits or as ids. Each form is made when first needed. */
final class SegmentMatches {
  /** A denser set is decoded anew for each field, because its ids would take much memory. */
  private static final int MIN_SPARSITY_FOR_IDS = 8;

  final LeafReader segment;
  final int size;

  /** What {@link KeptCounts} has found for this set, once it has looked. */
  KeptCounts.@Nullable Similar similar;

  private long @Nullable [] words;
  private int @Nullable [] docs;

  private SegmentMatches(LeafReader segment, int size) {
    this.segment = segment;
    this.size = size;
  }

  static SegmentMatches ofWords(LeafReader segment, long[] words) {
    SegmentMatches matches =
        new SegmentMatches(segment, new FixedBitSet(words, segment.maxDoc()).cardinality());
    matches.words = words;
    return matches;
  }

  static SegmentMatches ofDocs(LeafReader segment, int[] docs) {
    SegmentMatches matches = new SegmentMatches(segment, docs.length);
    matches.docs = docs;
    return matches;
  }

  /** The words of the set's bitset, which must not be changed. */
  long[] words() {
    if (words == null) {
      FixedBitSet bits = new FixedBitSet(segment.maxDoc());
      for (int doc : Objects.requireNonNull(docs)) {
        bits.set(doc);
      }
      words = bits.getBits();
    }
    return words;
  }

  /** Returns the documents of this segment that are in {@code a} and not in {@code b}. */
  SegmentMatches onlyIn(long[] a, long[] b, int atMost) {
    int[] ids = new int[atMost];
    int count = 0;
    for (int i = 0; i < a.length; i++) {
      for (long word = a[i] & ~b[i]; word != 0; word &= word - 1) {
        ids[count++] = i << 6 | Long.numberOfTrailingZeros(word);
      }
    }
    return ofDocs(segment, Arrays.copyOf(ids, count));
  }

  /** Counts every value of every document in the set. */
  OrdCounts scan(FieldValues values, Scratch scratch) throws IOException, DeclinedException {
    if (size == 0) {
      return OrdCounts.EMPTY;
    }
    if (docs == null && size <= segment.maxDoc() / MIN_SPARSITY_FOR_IDS) {
      docs = new int[size];
      decode(words(), 0, words().length, docs);
    }
    scratch.counter.start(values.valueCount(), size);
    if (docs != null) {
      for (int from = 0; from < size; from += scratch.docs.length) {
        scratch.checkLimits();
        values.count(docs, from, Math.min(size, from + scratch.docs.length), scratch.counter);
      }
    } else {
      long[] words = words();
      int step = scratch.docs.length / Long.SIZE;
      for (int from = 0; from < words.length; from += step) {
        scratch.checkLimits();
        int count = decode(words, from, Math.min(words.length, from + step), scratch.docs);
        values.count(scratch.docs, 0, count, scratch.counter);
      }
    }
    return scratch.drainCounter();
  }

  /** Writes the ids of the bits that are set in {@code words[from..to)}, and returns how many. */
  private static int decode(long[] words, int from, int to, int[] docs) {
    int count = 0;
    for (int i = from; i < to; i++) {
      for (long word = words[i]; word != 0; word &= word - 1) {
        docs[count++] = i << 6 | Long.numberOfTrailingZeros(word);
      }
    }
    return count;
  }
}
