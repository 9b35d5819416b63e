// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns.layout;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IntsRefBuilder;
import org.apache.lucene.util.LongHeap;

/** Writes {@link CommonValues}. It reads the field several times, so that it holds little heap. */
final class CommonValuesWriter {
  /** A value that at least one in this many documents has is faster to intersect as a bitset. */
  private static final int MAX_BITSET_SPARSITY = 32;

  /** A value with fewer documents is left out, unless all values fit. */
  private static final int MIN_FREQUENCY = 4;

  /** The most document ids that are held at once, unless a single value has more. */
  private static final int MAX_BUFFERED_DOCS = 1 << 21;

  private interface RankVisitor {
    void visit(int rank, int doc);
  }

  private final IndexedValues values;
  private final int maxDoc;
  private final IndexOutput out;
  private final IntsRefBuilder ords = new IntsRefBuilder();

  CommonValuesWriter(IndexedValues values, int maxDoc, IndexOutput out) {
    this.values = values;
    this.maxDoc = maxDoc;
    this.out = out;
  }

  void write() throws IOException {
    int[] frequencies = frequencies();
    int[] ranked = commonest(frequencies, CommonValues.MAX_SIZE + 1);
    int size = ranked.length;
    if (size > CommonValues.MAX_SIZE) {
      size = CommonValues.MAX_SIZE;
      while (size > 0 && frequencies[ranked[size - 1]] < MIN_FREQUENCY) {
        size--;
      }
    }
    out.writeInt(size);
    out.writeInt(FixedBitSet.bits2words(maxDoc));
    out.writeInt(size < ranked.length ? frequencies[ranked[size]] : 0);
    new Ranks(Arrays.copyOf(ranked, size)).write();
  }

  private int[] frequencies() throws IOException {
    int[] frequencies = new int[values.valueCount()];
    for (int doc = 0; doc < maxDoc; doc++) {
      values.read(doc, ords);
      for (int i = 0; i < ords.length(); i++) {
        frequencies[ords.intAt(i)]++;
      }
    }
    return frequencies;
  }

  /** Returns up to {@code limit} ordinals, the most frequent first. */
  private static int[] commonest(int[] frequencies, int limit) {
    LongHeap top = new LongHeap(limit);
    for (int ord = 0; ord < frequencies.length; ord++) {
      top.insertWithOverflow((long) frequencies[ord] << 32 | ord);
    }
    int[] ranked = new int[top.size()];
    for (int rank = ranked.length - 1; rank >= 0; rank--) {
      ranked[rank] = (int) top.pop();
    }
    return ranked;
  }

  /** The values that get a set. The rank after theirs stands for no value. */
  private final class Ranks {
    private final int[] ordsByRank;
    private final short[] ranksByOrd = new short[values.valueCount()];
    private final int[] lengths;
    private final int[] gapBytes;

    Ranks(int[] ordsByRank) {
      this.ordsByRank = ordsByRank;
      Arrays.fill(ranksByOrd, (short) -1);
      for (int rank = 0; rank < ordsByRank.length; rank++) {
        ranksByOrd[ordsByRank[rank]] = (short) rank;
      }
      lengths = new int[ordsByRank.length + 1];
      gapBytes = new int[lengths.length];
    }

    void write() throws IOException {
      measure();
      long start = CommonValues.setsStart(ordsByRank.length);
      for (int rank = 0; rank < lengths.length; rank++) {
        out.writeInt(Math.toIntExact(start));
        out.writeInt(rank < ordsByRank.length ? ordsByRank[rank] : -1);
        out.writeInt(lengths[rank]);
        out.writeInt(gapBytes[rank]);
        start +=
            gapBytes[rank] == CommonValues.BITSET
                ? (long) FixedBitSet.bits2words(maxDoc) * Long.BYTES + valueOf(rank).length
                : (long) lengths[rank] * gapBytes[rank];
      }
      out.writeInt(Math.toIntExact(start));
      for (int first = 0; first < lengths.length; ) {
        int end = first + 1;
        for (long docs = lengths[first]; end < lengths.length; end++) {
          docs += lengths[end];
          if (docs > MAX_BUFFERED_DOCS) {
            break;
          }
        }
        writeSets(first, end);
        first = end;
      }
    }

    private void measure() throws IOException {
      int[] lastDocs = new int[lengths.length];
      Arrays.fill(gapBytes, Character.BYTES);
      forEachDoc(
          (rank, doc) -> {
            if (doc - lastDocs[rank] > Character.MAX_VALUE) {
              gapBytes[rank] = Integer.BYTES;
            }
            lastDocs[rank] = doc;
            lengths[rank]++;
          });
      for (int rank = 0; rank < lengths.length; rank++) {
        if (lengths[rank] > maxDoc / MAX_BITSET_SPARSITY) {
          gapBytes[rank] = CommonValues.BITSET;
        }
      }
    }

    private void writeSets(int first, int end) throws IOException {
      int[][] docs = new int[end - first][];
      Arrays.setAll(docs, i -> new int[lengths[first + i]]);
      int[] filled = new int[docs.length];
      forEachDoc(
          (rank, doc) -> {
            if (rank >= first && rank < end) {
              docs[rank - first][filled[rank - first]++] = doc;
            }
          });
      for (int rank = first; rank < end; rank++) {
        if (gapBytes[rank] == CommonValues.BITSET) {
          writeBitset(docs[rank - first], valueOf(rank));
        } else {
          writeGaps(docs[rank - first], gapBytes[rank]);
        }
      }
    }

    private void forEachDoc(RankVisitor visitor) throws IOException {
      for (int doc = 0; doc < maxDoc; doc++) {
        values.read(doc, ords);
        if (ords.length() == 0) {
          visitor.visit(ordsByRank.length, doc);
        }
        for (int i = 0; i < ords.length(); i++) {
          int rank = ranksByOrd[ords.intAt(i)];
          if (rank >= 0) {
            visitor.visit(rank, doc);
          }
        }
      }
    }

    private BytesRef valueOf(int rank) throws IOException {
      return rank < ordsByRank.length ? values.lookupOrd(ordsByRank[rank]) : new BytesRef();
    }
  }

  private void writeBitset(int[] docs, BytesRef value) throws IOException {
    FixedBitSet bits = new FixedBitSet(maxDoc);
    for (int doc : docs) {
      bits.set(doc);
    }
    for (long word : bits.getBits()) {
      out.writeLong(word);
    }
    out.writeBytes(value.bytes, value.offset, value.length);
  }

  private void writeGaps(int[] docs, int gapBytes) throws IOException {
    int previous = 0;
    for (int doc : docs) {
      if (gapBytes == Character.BYTES) {
        out.writeShort((short) (doc - previous));
      } else {
        out.writeInt(doc - previous);
      }
      previous = doc;
    }
  }
}
