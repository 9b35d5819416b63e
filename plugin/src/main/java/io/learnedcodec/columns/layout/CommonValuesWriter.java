// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns.layout;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IntsRefBuilder;
import org.apache.lucene.util.LongHeap;

/** Writes {@link CommonValues}. */
final class CommonValuesWriter {
  /** A value that is rarer than one in this many documents has a bitset only if all values do. */
  private static final int MAX_RARITY = 1024;

  /** The heap that bitsets may take. A large segment is read in several passes. */
  private static final int BUFFER_WORDS = 1 << 20;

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
      while (size > 0 && frequencies[ranked[size - 1]] < maxDoc / MAX_RARITY) {
        size--;
      }
    }
    out.writeInt(size);
    out.writeInt(FixedBitSet.bits2words(maxDoc));
    out.writeInt(size < ranked.length ? frequencies[ranked[size]] : 0);
    out.writeInt(0);

    BytesRefBuilder valueBytes = new BytesRefBuilder();
    byte[] ranks = new byte[frequencies.length];
    Arrays.fill(ranks, (byte) -1);
    for (int rank = 0; rank < size; rank++) {
      BytesRef value = values.lookupOrd(ranked[rank]);
      valueBytes.append(value);
      ranks[ranked[rank]] = (byte) rank;
      out.writeInt(ranked[rank]);
      out.writeInt(frequencies[ranked[rank]]);
      out.writeInt(FieldValues.hash(value));
      out.writeInt(valueBytes.length());
    }
    writeBitsets(ranks, size);
    out.writeBytes(valueBytes.bytes(), valueBytes.length());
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

  /** {@code ranks} has each ordinal's rank, or -1. The rank {@code size} stands for no value. */
  private void writeBitsets(byte[] ranks, int size) throws IOException {
    int perPass = Math.max(1, BUFFER_WORDS / FixedBitSet.bits2words(maxDoc));
    for (int first = 0; first <= size; first += perPass) {
      FixedBitSet[] bitsets = new FixedBitSet[Math.min(perPass, size + 1 - first)];
      Arrays.setAll(bitsets, i -> new FixedBitSet(maxDoc));
      for (int doc = 0; doc < maxDoc; doc++) {
        values.read(doc, ords);
        if (ords.length() == 0) {
          setIfInPass(bitsets, size - first, doc);
        }
        for (int i = 0; i < ords.length(); i++) {
          setIfInPass(bitsets, ranks[ords.intAt(i)] - first, doc);
        }
      }
      for (FixedBitSet bitset : bitsets) {
        for (long word : bitset.getBits()) {
          out.writeLong(word);
        }
      }
    }
  }

  private static void setIfInPass(FixedBitSet[] bitsets, int index, int doc) {
    if (index >= 0 && index < bitsets.length) {
      bitsets[index].set(doc);
    }
  }
}
