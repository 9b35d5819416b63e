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
 * The doc ids of a zone as a bit set, in chunks that each start with their count of ids. A visitor
 * is owed one id for each point, so the repeats of a document come first, as ints.
 *
 * <pre>
 * record  | lower, upper: longs | firstOrdinal, points, repeats: vLongs |
 *         | firstWord, words: vInts | offset: vLong |
 * bytes   | repeats: ints | chunk ... |
 * chunk   | ids in it: int | up to 1,024 longs |
 * </pre>
 *
 * The values are words with the top bit flipped.
 *
 * @param lower the zone's least value
 * @param upper its greatest
 * @param firstOrdinal the place of its first point in a sweep of the tree
 * @param points the number of its points
 * @param repeats how many of them belong to a document that an earlier one has
 * @param firstWord the least doc id, divided by 64
 * @param words the length of the bit set from there
 * @param offset where the bytes start in the field's data
 * @lucene.internal
 */
public record StoredSet(
    long lower,
    long upper,
    long firstOrdinal,
    long points,
    long repeats,
    int firstWord,
    int words,
    long offset) {

  /** A chunk is copied and then merged while it is in the processor's nearest cache. */
  static final int CHUNK_WORDS = 1024;

  /** Reads the records of a field's sets. */
  public static List<StoredSet> readAll(DataInput in) throws IOException {
    List<StoredSet> sets = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      sets.add(
          new StoredSet(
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
  public static void writeAll(DataOutput out, List<StoredSet> sets) throws IOException {
    out.writeVInt(sets.size());
    for (StoredSet set : sets) {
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

  StoredSet movedTo(long newOffset) {
    return new StoredSet(lower, upper, firstOrdinal, points, repeats, firstWord, words, newOffset);
  }

  /** The size on disk. */
  public long bytes() {
    return bytes(words, repeats);
  }

  static long bytes(int words, long repeats) {
    long chunks = (words + CHUNK_WORDS - 1L) / CHUNK_WORDS;
    return (repeats + chunks) * Integer.BYTES + (long) words * Long.BYTES;
  }

  /** Hands over one doc id for each point, from an input over the field's data. */
  public void visit(IndexInput data, IntersectVisitor visitor) throws IOException {
    data.seek(offset);
    IntsRef batch = new IntsRef((int) Math.min(repeats, CHUNK_WORDS));
    for (long left = repeats; left > 0; left -= batch.length) {
      batch.length = (int) Math.min(left, CHUNK_WORDS);
      data.readInts(batch.ints, 0, batch.length);
      visitor.grow(batch.length);
      visitor.visit(batch);
    }
    // Told of all the ids at once, a visitor starts a bit set and never lists them.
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

  /** Up to the last id, so that no iterator reaches beyond the segment's last document. */
  private static int lengthOf(long[] chunk) {
    int last = chunk.length - 1;
    while (chunk[last] == 0) {
      last--;
    }
    return (last + 1) * Long.SIZE - Long.numberOfLeadingZeros(chunk[last]);
  }
}
