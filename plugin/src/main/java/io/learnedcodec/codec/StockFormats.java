// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import java.io.IOException;
import java.util.function.Function;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.codecs.PostingsWriterBase;
import org.apache.lucene.codecs.lucene912.Lucene912Codec;
import org.apache.lucene.codecs.lucene912.Lucene912PostingsReader;
import org.apache.lucene.codecs.lucene912.Lucene912PostingsWriter;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/**
 * The stock formats that the learned ones build on. No other class names those of one {@link
 * Generation}, and this one does not load beside another.
 */
final class StockFormats {
  private StockFormats() {}

  static Codec codec() {
    return new Lucene912Codec();
  }

  /** The postings format that a configured stock codec gives each field. */
  static Function<String, PostingsFormat> postingsOf(Codec stock) {
    // The no-argument instance reads the segment back, so the two must agree on every format.
    if (!(stock instanceof Lucene912Codec base)) {
      throw new IllegalArgumentException("needs the stock codec of Lucene 9.12, got " + stock);
    }
    return base::getPostingsFormatForField;
  }

  static PostingsWriterBase postingsWriter(SegmentWriteState state) throws IOException {
    return new Lucene912PostingsWriter(state);
  }

  static PostingsReaderBase postingsReader(SegmentReadState state) throws IOException {
    return new Lucene912PostingsReader(state);
  }
}
