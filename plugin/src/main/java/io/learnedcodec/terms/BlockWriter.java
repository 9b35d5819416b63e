// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/** Writes the {@link Block}s of one field, one after another. */
final class BlockWriter {
  private final IndexOutput out;
  private final long start;
  private final long[] freqs = new long[LanePlan.FANOUT];

  // These three are for the keys after the first.
  private final long[] branches = new long[LanePlan.FANOUT - 1];
  private final long[] tailLengths = new long[LanePlan.FANOUT - 1];
  private final long[] shapes = new long[LanePlan.FANOUT - 1];

  private final BytesRefBuilder firstKey = new BytesRefBuilder();
  private final BytesRefBuilder previous = new BytesRefBuilder();
  private final BytesRefBuilder tails = new BytesRefBuilder();
  private final BytesRefBuilder metadata = new BytesRefBuilder();
  private final BytesRefBuilder columns = new BytesRefBuilder();
  private final DataOutput metadataOut = new BuilderOutput(metadata);
  private int entries;
  private boolean marker;

  BlockWriter(IndexOutput out) {
    this.out = out;
    this.start = out.getFilePointer();
  }

  /** Adds a key that no document has. It must be the first of its block. */
  void addMarker(BytesRef key) {
    assert entries == 0;
    marker = true;
    addEntry(key, 0);
  }

  /** Adds the spool's current term. */
  void addTerm(TermSpool spool) throws IOException {
    boolean hasExtra = spool.extraFreq() != 0;
    if (hasExtra) {
      metadataOut.writeVLong(spool.extraFreq());
    }
    metadata.append(spool.metadata(entries == (marker ? 1 : 0)));
    addEntry(spool.term(), Block.freq(spool.docFreq(), hasExtra));
  }

  private void addEntry(BytesRef key, long freq) {
    if (entries == 0) {
      firstKey.copyBytes(key);
    } else {
      int prefix = Words.sharedPrefix(previous.get(), key);
      int tailLength = key.length - prefix - 1;
      branches[entries - 1] = (long) prefix << Byte.SIZE | (key.bytes[key.offset + prefix] & 0xFF);
      tailLengths[entries - 1] = tailLength;
      tails.append(key.bytes, key.offset + prefix + 1, tailLength);
    }
    freqs[entries] = freq;
    previous.copyBytes(key);
    entries++;
  }

  /** Writes the pending block, and returns the offset in the field at which the next will start. */
  long endBlock() throws IOException {
    if (metadata.length() > Block.MAX_METADATA_BYTES) {
      throw new IllegalStateException(
          "postings metadata of " + metadata.length() + " bytes does not fit a block");
    }
    int further = entries - 1;
    int branchBits = Math.max(Byte.SIZE, bitsRequired(branches, further));
    int tailBits = bitsRequired(tailLengths, further);
    int freqBits = bitsRequired(freqs, entries);
    for (int i = 0; i < further; i++) {
      shapes[i] = branches[i] | tailLengths[i] << branchBits;
    }
    pack(freqs, entries, freqBits);
    pack(shapes, further, branchBits + tailBits);

    int prefixBits = branchBits - Byte.SIZE;
    long header =
        Block.header(
            entries, marker, prefixBits, tailBits, freqBits, metadata.length(), firstKey.length());
    out.writeInt((int) header);
    out.writeShort((short) (header >>> Integer.SIZE));
    drain(firstKey);
    drain(columns);
    drain(metadata);
    drain(tails);
    entries = 0;
    marker = false;
    return offset();
  }

  /** Where in the field the pending block starts. */
  long offset() {
    return out.getFilePointer() - start;
  }

  private static int bitsRequired(long[] values, int count) {
    long union = 0;
    for (int i = 0; i < count; i++) {
      union |= values[i];
    }
    return Long.SIZE - Long.numberOfLeadingZeros(union);
  }

  /** Unlike {@code DirectWriter}, takes any width and adds no padding. */
  private void pack(long[] values, int count, int bits) {
    int at = columns.length();
    int end = at + ((count * bits + 7) >>> 3);
    columns.grow(end + Long.BYTES);
    long pending = 0;
    int pendingBits = 0;
    for (int i = 0; i < count; i++) {
      pending |= values[i] << pendingBits;
      pendingBits += bits;
      BitUtil.VH_LE_LONG.set(columns.bytes(), at, pending);
      at += pendingBits >>> 3;
      pending >>>= pendingBits & ~7;
      pendingBits &= 7;
    }
    columns.setLength(end);
  }

  private void drain(BytesRefBuilder bytes) throws IOException {
    out.writeBytes(bytes.bytes(), bytes.length());
    bytes.clear();
  }
}
