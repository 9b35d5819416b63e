// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/** Writes the {@link Block}s of one field, one after another. */
final class BlockWriter {
  private final IndexOutput out;
  private final long start;
  private final long[] prefixes = new long[LanePlan.FANOUT];
  private final long[] suffixLengths = new long[LanePlan.FANOUT];
  private final long[] freqs = new long[LanePlan.FANOUT];
  private final long[] shapes = new long[LanePlan.FANOUT];
  private final BytesRefBuilder previous = new BytesRefBuilder();
  private final BytesRefBuilder suffixes = new BytesRefBuilder();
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
    addEntry(spool.term(), (spool.docFreq() - 1L) << 1 | (hasExtra ? 1 : 0));
  }

  private void addEntry(BytesRef key, long freq) {
    int prefix = entries == 0 ? 0 : Words.sharedPrefix(previous.get(), key);
    prefixes[entries] = prefix;
    int suffix = key.length - prefix;
    suffixLengths[entries] = suffix;
    freqs[entries] = freq;
    suffixes.append(key.bytes, key.offset + prefix, suffix);
    previous.copyBytes(key);
    entries++;
  }

  /** Writes the pending block, and returns the offset in the field at which the next will start. */
  long endBlock() throws IOException {
    if (metadata.length() > Block.MAX_METADATA_BYTES) {
      throw new IllegalStateException(
          "postings metadata of " + metadata.length() + " bytes does not fit a block");
    }
    int prefixBits = bitsRequired(prefixes);
    int suffixBits = bitsRequired(suffixLengths);
    int freqBits = bitsRequired(freqs);
    for (int i = 0; i < entries; i++) {
      shapes[i] = prefixes[i] | suffixLengths[i] << prefixBits;
    }
    pack(shapes, prefixBits + suffixBits);
    pack(freqs, freqBits);

    out.writeInt(
        Block.header(entries, marker, prefixBits, suffixBits, freqBits, metadata.length()));
    drain(columns);
    drain(metadata);
    drain(suffixes);
    entries = 0;
    marker = false;
    return out.getFilePointer() - start;
  }

  private int bitsRequired(long[] values) {
    long union = 0;
    for (int i = 0; i < entries; i++) {
      union |= values[i];
    }
    return Long.SIZE - Long.numberOfLeadingZeros(union);
  }

  /** Unlike {@code DirectWriter}, takes any width and adds no padding. */
  private void pack(long[] values, int bits) {
    long pending = 0;
    int pendingBits = 0;
    for (int i = 0; i < entries; i++) {
      pending |= values[i] << pendingBits;
      for (pendingBits += bits; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
        columns.append((byte) pending);
        pending >>>= Byte.SIZE;
      }
    }
    if (pendingBits > 0) {
      columns.append((byte) pending);
    }
  }

  private void drain(BytesRefBuilder bytes) throws IOException {
    out.writeBytes(bytes.bytes(), bytes.length());
    bytes.clear();
  }
}
