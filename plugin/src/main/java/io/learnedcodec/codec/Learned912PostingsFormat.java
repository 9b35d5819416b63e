// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import java.io.IOException;
import java.util.function.Consumer;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/**
 * The name under which Lucene finds the {@linkplain io.learnedcodec.terms learned term dictionary}
 * over the postings of whichever Lucene wrote the segment.
 *
 * @lucene.internal
 */
public final class Learned912PostingsFormat extends PostingsFormat
    implements Consumer<PostingsFormat> {
  /** What a segment or a schema calls this format. */
  public static final String NAME = Generation.NAME;

  // A constructor reference would link the class here, beside whatever Lucene there is.
  private final Implementation<PostingsFormat> format =
      new Implementation<>(() -> new LearnedPostings());

  /** Reads any segment of this format, and writes with no profile. Lucene's SPI calls this. */
  public Learned912PostingsFormat() {
    super(NAME);
    Implementation.offer(this, PostingsFormat::forName);
  }

  /** Forwards from now on to a copy of this class from a later class loader. */
  @Override
  public void accept(PostingsFormat laterCopy) {
    format.forwardTo(laterCopy);
  }

  @Override
  public FieldsConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    return format.get().fieldsConsumer(state);
  }

  @Override
  public FieldsProducer fieldsProducer(SegmentReadState state) throws IOException {
    return format.get().fieldsProducer(state);
  }
}
