// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points.sets;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.DocBaseBitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IntsRef;

/**
 * The documents of one interval of values, stored as a bitset in chunks that each start with their
 * cardinality. A visitor expects one call for each point, so if a document has several points in
 * the interval, its repeats are stored before the bitset as ints.
 *
 * <pre>
 * record  | lower, upper: longs | firstOrdinal, points, repeats: vLongs |
 *         | firstWord, words: vInts | offset: vLong |
 * bytes   | repeats: ints | chunk ... |
 * chunk   | ids in it: int | up to 1,024 longs |
 * </pre>
 *
 * The bounds are unsigned values with the top bit flipped, so that they compare as signed longs.
 *
 * @param lower the interval's least value
 * @param upper its greatest
 * @param firstOrdinal the ordinal of its first point in the tree
 * @param points the number of its points
 * @param repeats how many of them belong to the same document as an earlier one
 * @param firstWord the least doc id, divided by 64
 * @param words the length of the bitset in longs
 * @param offset where the bytes start in the field's data
 * @lucene.internal
 */
public record RangeSet(
    long lower,
    long upper,
    long firstOrdinal,
    long points,
    long repeats,
    int firstWord,
    int words,
    long offset) {

  /**
   * A chunk is small enough to stay in the L1 cache between being copied and being ORed into the
   * result.
   */
  static final int CHUNK_WORDS = 1024;

  /** Reads the records of a field's sets. */
  public static List<RangeSet> readAll(DataInput in) throws IOException {
    List<RangeSet> sets = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      sets.add(
          new RangeSet(
              in.readLong(),
              in.readLong(),
              in.readVLong(),
              in.readVLong(),
              in.readVLong(),
              in.readVInt(),
              in.readVInt(),
              in.readVLong()));
    }
    return List.copyOf(sets);
  }

  /** Writes the records of a field's sets, but not their bytes. */
  public static void writeAll(DataOutput out, List<RangeSet> sets) throws IOException {
    out.writeVInt(sets.size());
    for (RangeSet set : sets) {
      out.writeLong(set.lower);
      out.writeLong(set.upper);
      out.writeVLong(set.firstOrdinal);
      out.writeVLong(set.points);
      out.writeVLong(set.repeats);
      out.writeVInt(set.firstWord);
      out.writeVInt(set.words);
      out.writeVLong(set.offset);
    }
  }

  RangeSet movedTo(long newOffset) {
    return new RangeSet(lower, upper, firstOrdinal, points, repeats, firstWord, words, newOffset);
  }

  /** The size on disk. */
  public long bytes() {
    return bytes(words, repeats);
  }

  static long bytes(int words, long repeats) {
    long chunks = (words + CHUNK_WORDS - 1L) / CHUNK_WORDS;
    return (repeats + chunks) * Integer.BYTES + (long) words * Long.BYTES;
  }

  /**
   * Passes one doc id for each point to the visitor. {@code data} is an input over the field's
   * data.
   */
  public void visit(IndexInput data, IntersectVisitor visitor) throws IOException {
    data.seek(offset);
    IntsRef batch = new IntsRef((int) Math.min(repeats, CHUNK_WORDS));
    for (long left = repeats; left > 0; left -= batch.length) {
      batch.length = (int) Math.min(left, CHUNK_WORDS);
      data.readInts(batch.ints, 0, batch.length);
      visitor.grow(batch.length);
      visitor.visit(batch);
    }
    // Announce all ids at once, so that the visitor switches to a bitset without first buffering
    // them in a list.
    visitor.grow((int) (points - repeats));
    long[] chunk = new long[Math.min(words, CHUNK_WORDS)];
    for (int done = 0; done < words; done += chunk.length) {
      if (words - done < chunk.length) {
        chunk = new long[words - done];
      }
      int ids = data.readInt();
      data.readLongs(chunk, 0, chunk.length);
      if (ids > 0) {
        FixedBitSet bits = new FixedBitSet(chunk, lengthOf(chunk));
        visitor.visit(new DocBaseBitSetIterator(bits, ids, (firstWord + done) * Long.SIZE));
      }
    }
  }

  /**
   * Returns the length in bits up to the last id, so that no iterator reaches beyond the segment's
   * last document.
   */
  private static int lengthOf(long[] chunk) {
    int last = chunk.length - 1;
    while (chunk[last] == 0) {
      last--;
    }
    return (last + 1) * Long.SIZE - Long.numberOfLeadingZeros(chunk[last]);
  }
}
