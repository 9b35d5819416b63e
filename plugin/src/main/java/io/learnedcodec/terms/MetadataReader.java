// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.RandomAccessInput;

/**
 * Decodes the metadata column of a {@link Block}. Each term's is relative to the term before, so
 * decoding starts at the block's first term, or goes on from the one decoded last.
 */
final class MetadataReader extends DataInput {
  private final LearnedTerms field;
  private final RandomAccessInput in;
  private final BlockTermState state;
  private long decodedBlock = -1;
  private int nextEntry;
  private long freqs;
  private long position;

  MetadataReader(LearnedTerms field, RandomAccessInput in) throws IOException {
    this.field = field;
    this.in = in;
    this.state = field.postings.newTermState();
  }

  BlockTermState decode(long block, int header, int entry) throws IOException {
    int firstTerm = Block.firstTerm(header);
    if (block != decodedBlock || entry + 1 < nextEntry) {
      decodedBlock = block;
      nextEntry = firstTerm;
      freqs = block + Block.freqsOffset(header);
      position = block + Block.metadataOffset(header);
    }

    for (; nextEntry <= entry; nextEntry++) {
      long freq = Block.unpack(in, freqs, Block.freqBits(header), nextEntry);
      state.docFreq = (int) (freq >>> 1) + 1;
      state.totalTermFreq = state.docFreq + ((freq & 1) == 0 ? 0 : readVLong());
      field.postings.decodeTerm(this, field.info, state, nextEntry == firstTerm);
    }
    return state;
  }

  /** Takes up to four bytes in one read, and with no branch on how many. */
  @Override
  public long readVLong() throws IOException {
    int word = in.readInt(position);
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
  public byte readByte() throws IOException {
    return in.readByte(position++);
  }

  @Override
  public void readBytes(byte[] bytes, int offset, int length) throws IOException {
    for (int i = 0; i < length; i++) {
      bytes[offset + i] = readByte();
    }
  }

  @Override
  public void skipBytes(long count) {
    position += count;
  }
}
