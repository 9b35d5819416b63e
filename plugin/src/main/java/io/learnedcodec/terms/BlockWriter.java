// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.BitPacker;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/** Writes the {@link Block}s of one field, one after another. */
final class BlockWriter {
  private final IndexOutput out;
  private final long start;
  private final Anchors anchors = new Anchors();
  private final BytesRefBuilder[] keys = new BytesRefBuilder[LanePlan.FANOUT];
  private final int[] prefixes = new int[LanePlan.FANOUT];
  private final long[] freqs = new long[LanePlan.FANOUT];
  private final BytesRefBuilder metadata = new BytesRefBuilder();
  private final DataOutput metadataOut = new BuilderOutput(metadata);
  private final BytesRefBuilder encoded = new BytesRefBuilder();
  private final BitPacker packer = new BitPacker(encoded);
  private int entries;
  private boolean marker;
  private boolean anchor;

  BlockWriter(IndexOutput out) {
    this.out = out;
    this.start = out.getFilePointer();
    Arrays.setAll(keys, unused -> new BytesRefBuilder());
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
    if (entries > 0) {
      prefixes[entries] = Words.sharedPrefix(keys[entries - 1].get(), key);
    }
    keys[entries].copyBytes(key);
    freqs[entries++] = freq;
  }

  /**
   * Stores the pending block's first key in full, which saves a read when a search compares with
   * it.
   */
  void makeAnchor() {
    anchor = true;
  }

  /** Writes the pending block, and returns the offset in the field at which the next will start. */
  long endBlock() throws IOException {
    if (metadata.length() > Block.MAX_METADATA_BYTES) {
      throw new IllegalStateException(
          "postings metadata of " + metadata.length() + " bytes does not fit a block");
    }
    BytesRef first = keys[0].get();
    int offered = anchors.blockPrefix(offset(), first, keys[entries - 1].get());
    int blockPrefix = anchor ? 0 : offered;
    int blockSuffix = blockSuffix(blockPrefix);
    int affixes =
        Affixes.of(blockPrefix, blockPrefix == 0 ? 0 : anchors.distance(offset()), blockSuffix);
    boolean hasAffixes = affixes != Affixes.NONE;
    long header =
        widths(blockPrefix, blockSuffix)
            | Block.contents(
                entries, marker, metadata.length(), first.length - blockPrefix, hasAffixes);

    packer.add(header, Block.headerBytes(header) * Byte.SIZE);
    packer.add(Integer.toUnsignedLong(affixes), hasAffixes ? Integer.SIZE : 0);
    if (blockPrefix == 0) {
      anchors.set(first, offset() + encoded.length());
    }
    encoded.append(first.bytes, blockPrefix, first.length - blockPrefix);
    packFreqsAndDescriptors(header, blockPrefix, blockSuffix);
    encoded.append(metadata);
    packTails(header, blockSuffix);
    packer.flushTo(out);
    metadata.clear();
    entries = 0;
    marker = false;
    anchor = false;
    return offset();
  }

  /** Where in the field the pending block starts. */
  long offset() {
    return out.getFilePointer() - start;
  }

  private int tailLength(int entry, int blockSuffix) {
    return keys[entry].length() - prefixes[entry] - 1 - blockSuffix;
  }

  /**
   * Returns the length of the suffix that all keys share after their labels, or 0 if omitting it
   * saves too little.
   */
  private int blockSuffix(int blockPrefix) {
    BytesRefBuilder first = keys[0];
    int blockSuffix = entries == 1 ? 0 : Math.min(Affixes.MAX_LENGTH, first.length() - blockPrefix);
    for (int i = 1; i < entries && blockSuffix > 0; i++) {
      int limit = Math.min(blockSuffix, tailLength(i, 0));
      blockSuffix = 0;
      while (blockSuffix < limit && fromEnd(keys[i], blockSuffix) == fromEnd(first, blockSuffix)) {
        blockSuffix++;
      }
    }
    return blockPrefix > 0 || blockSuffix * (entries - 1) > 2 * Integer.BYTES ? blockSuffix : 0;
  }

  private static byte fromEnd(BytesRefBuilder key, int skipped) {
    return key.byteAt(key.length() - 1 - skipped);
  }

  private long widths(int blockPrefix, int blockSuffix) {
    long anyFreq = freqs[0];
    int anyPrefix = 0;
    int anyTail = 0;
    int symbols = 0;
    int least = 0xFF;
    int greatest = 0;
    for (int i = 1; i < entries; i++) {
      anyFreq |= freqs[i];
      anyPrefix |= prefixes[i] - blockPrefix;
      anyTail |= tailLength(i, blockSuffix);
      symbols += 1 + tailLength(i, blockSuffix);
      byte[] key = keys[i].bytes();
      int end = greatest - least > Byte.MAX_VALUE ? 0 : keys[i].length() - blockSuffix;
      for (int at = prefixes[i]; at < end; at++) {
        least = Math.min(least, key[at] & 0xFF);
        greatest = Math.max(greatest, key[at] & 0xFF);
      }
    }
    int symbolBits = BitPacker.width(Math.max(1, greatest - least));
    // Symbols of under 8 bits need a byte in the header for the base, so they must save more than
    // that.
    boolean narrow = symbols * (Byte.SIZE - symbolBits) > Byte.SIZE;
    return Block.widths(
        BitPacker.width(anyPrefix),
        BitPacker.width(anyTail),
        BitPacker.width(anyFreq),
        narrow ? symbolBits : Byte.SIZE,
        narrow ? least : 0);
  }

  private void packFreqsAndDescriptors(long header, int blockPrefix, int blockSuffix) {
    for (int i = 0; i < entries; i++) {
      packer.add(freqs[i], Block.freqBits(header));
    }
    packer.padToByte();
    for (int i = 1; i < entries; i++) {
      int label = keys[i].byteAt(prefixes[i]) & 0xFF;
      packer.add(
          Block.descriptor(header, label, prefixes[i] - blockPrefix, tailLength(i, blockSuffix)),
          Block.descriptorBits(header));
    }
    packer.padToByte();
  }

  private void packTails(long header, int blockSuffix) {
    for (int i = 1; i < entries; i++) {
      int end = keys[i].length() - blockSuffix;
      for (int at = prefixes[i] + 1; at < end; at += Long.BYTES) {
        int count = Math.min(Long.BYTES, end - at);
        packer.add(
            Alphabet.pack(header, Words.read(keys[i].bytes(), at), count),
            count * Block.symbolBits(header));
      }
    }
  }
}
