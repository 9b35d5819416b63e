// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.BitPacker;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;

/**
 * Decodes the metadata column of a {@link Block}. Each term's metadata is delta-coded against the
 * previous term's, so decoding starts at the block's first term or continues from the last decoded
 * one.
 */
final class MetadataReader extends DataInput {
  private final LearnedTerms field;
  private final RegionInput in;
  private final BlockTermState state;
  private long decodedBlock = -1;
  private int nextEntry;
  private int firstTerm;
  private int freqBits;

  /**
   * A copy of the block's columns, with eight spare bytes. Many small reads are cheaper from an
   * array than from the file.
   */
  private byte[] columns = BytesRef.EMPTY_BYTES;

  private int position;

  MetadataReader(LearnedTerms field, RegionInput in) throws IOException {
    this.field = field;
    this.in = in;
    this.state = field.postings.newTermState();
  }

  BlockTermState decode(long block, long header, int entry) throws IOException {
    if (block != decodedBlock || entry + 1 < nextEntry) {
      load(block, header);
    }
    while (nextEntry <= entry) {
      decodeNext();
    }
    return state;
  }

  private void decodeNext() throws IOException {
    int entry = nextEntry++;
    long freq = BitPacker.get(columns, freqBits, entry);
    state.docFreq = Block.docFreq(freq);
    state.totalTermFreq = state.docFreq + (Block.hasExtraFreq(freq) ? readVLong() : 0);
    field.postings.decodeTerm(this, field.info, state, entry == firstTerm);
  }

  private void load(long block, long header) throws IOException {
    int start = Block.freqsOffset(header);
    int length = Block.tailsOffset(header) - start;
    if (columns.length < length + Long.BYTES) {
      columns = new byte[ArrayUtil.oversize(length + Long.BYTES, 1)];
    }
    Words.copy(in, block + start, columns, 0, length);
    decodedBlock = block;
    firstTerm = Block.firstTerm(header);
    freqBits = Block.freqBits(header);
    nextEntry = firstTerm;
    position = Block.metadataOffset(header) - start;
  }

  /** Decodes a value of two to four bytes with one read, and without branching on its length. */
  @Override
  public long readVLong() throws IOException {
    int word = (int) BitUtil.VH_LE_INT.get(columns, position);
    if ((word & 0x80) == 0) {
      position++;
      return word & 0x7F;
    }
    int ends = ~word & 0x80808080;
    if (ends == 0) {
      return super.readVLong();
    }
    position += (Integer.numberOfTrailingZeros(ends) >>> 3) + 1;
    word &= ends ^ (ends - 1);
    return (word & 0x7F)
        | ((word & 0x7F00) >>> 1)
        | ((word & 0x7F0000) >>> 2)
        | ((word & 0x7F000000) >>> 3);
  }

  @Override
  public int readVInt() throws IOException {
    return (int) readVLong();
  }

  @Override
  public byte readByte() {
    return columns[position++];
  }

  @Override
  public void readBytes(byte[] bytes, int offset, int length) {
    System.arraycopy(columns, position, bytes, offset, length);
    position += length;
  }

  @Override
  public void skipBytes(long count) {
    position = Math.toIntExact(position + count);
  }
}
