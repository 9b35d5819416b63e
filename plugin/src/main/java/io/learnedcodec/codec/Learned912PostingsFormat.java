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
 * The SPI provider of the {@linkplain io.learnedcodec.terms learned term dictionary}, which sits on
 * top of the postings format of the Lucene version that wrote the segment. See {@code LazyDelegate}
 * for why it only delegates.
 *
 * @lucene.internal
 */
public final class Learned912PostingsFormat extends PostingsFormat
    implements Consumer<PostingsFormat> {
  /** The name of this format in segments and schemas. */
  public static final String NAME = Generation.NAME;

  // This must be a lambda. A constructor reference would link the class before the Lucene version
  // has been checked.
  private final LazyDelegate<PostingsFormat> format =
      new LazyDelegate<>(() -> new LearnedPostings());

  /** Reads any segment of this format, and writes with no profile. Lucene's SPI calls this. */
  public Learned912PostingsFormat() {
    super(NAME);
    LazyDelegate.offer(this, PostingsFormat::forName);
  }

  /** Delegates all later calls to a copy of this class from a later class loader. */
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
