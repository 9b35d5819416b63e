// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.ScratchFiles;
import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.codecs.PostingsWriterBase;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Buffers a field's terms between the two passes of {@link LearnedTermsWriter}. It is not yet known
 * which terms will start a block, so each term's postings metadata is kept in both encodings:
 * relative to the previous term, and absolute.
 */
final class TermSpool implements Closeable {
  private static final int PAGE_BYTES = 1 << 20;

  /** Five vInts and a vLong. */
  private static final int MAX_NUMBER_BYTES = 5 * 5 + 9;

  private final SpillBuffer spill;
  private final FieldInfo field;
  private final PostingsWriterBase postings;
  private final BytesRefBuilder term = new BytesRefBuilder();
  private final BytesRefBuilder relative = new BytesRefBuilder();
  private final BytesRefBuilder absolute = new BytesRefBuilder();
  private final DataOutput relativeOut = new BuilderOutput(relative);
  private final DataOutput absoluteOut = new BuilderOutput(absolute);
  private long suffixBytes;
  private int docFreq;
  private long extraFreq;

  TermSpool(ScratchFiles files, FieldInfo field, PostingsWriterBase postings) {
    this.spill = new SpillBuffer(files, PAGE_BYTES);
    this.field = field;
    this.postings = postings;
  }

  void add(BytesRef next, BlockTermState state) throws IOException {
    relative.clear();
    absolute.clear();
    // The relative form must come first, because each call makes this term the base for the next
    // relative encoding.
    postings.encodeTerm(relativeOut, field, state, false);
    postings.encodeTerm(absoluteOut, field, state, true);

    int prefix = Words.sharedPrefix(term.get(), next);
    int suffix = next.length - prefix;
    suffixBytes += suffix;
    term.copyBytes(next);
    DataOutput out =
        spill.append(MAX_NUMBER_BYTES + suffix + relative.length() + absolute.length());
    out.writeVInt(prefix);
    writeFrom(out, term, prefix);
    out.writeVInt(state.docFreq);
    // The total is -1 in a field without frequencies.
    out.writeVLong(Math.max(0, state.totalTermFreq - state.docFreq));
    writeFrom(out, relative, 0);
    writeFrom(out, absolute, 0);
  }

  private static void writeFrom(DataOutput out, BytesRefBuilder bytes, int from)
      throws IOException {
    out.writeVInt(bytes.length() - from);
    out.writeBytes(bytes.bytes(), from, bytes.length() - from);
  }

  void startReading() throws IOException {
    spill.startReading();
  }

  /** Moves to the next term, if there is one. */
  boolean next() throws IOException {
    DataInput in = spill.next();
    if (in == null) {
      return false;
    }
    readFrom(in, term, in.readVInt());
    docFreq = in.readVInt();
    extraFreq = in.readVLong();
    readFrom(in, relative, 0);
    readFrom(in, absolute, 0);
    return true;
  }

  private static void readFrom(DataInput in, BytesRefBuilder bytes, int from) throws IOException {
    int length = in.readVInt();
    bytes.grow(from + length);
    bytes.setLength(from + length);
    in.readBytes(bytes.bytes(), from, length);
  }

  /** The bytes of all terms, less those that each shares with the one before it. */
  long suffixBytes() {
    return suffixBytes;
  }

  /** The term last added or read. */
  BytesRef term() {
    return term.get();
  }

  int docFreq() {
    return docFreq;
  }

  /** By how much the total frequency exceeds {@link #docFreq}. */
  long extraFreq() {
    return extraFreq;
  }

  BytesRef metadata(boolean isAbsolute) {
    return (isAbsolute ? absolute : relative).get();
  }

  @Override
  public void close() throws IOException {
    spill.close();
  }
}
