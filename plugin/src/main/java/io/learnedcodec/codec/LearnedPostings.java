// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.terms.LearnedTermsReader;
import io.learnedcodec.terms.LearnedTermsWriter;
import java.io.IOException;
import java.util.function.Function;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.codecs.PostingsWriterBase;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.util.IOUtils;

/** Lucene's postings under the {@linkplain io.learnedcodec.terms learned term dictionary}. */
final class LearnedPostings extends PostingsFormat {
  private final Function<SegmentInfo, QueryProfile> profiles;
  private final int minMarkerRequests;

  /** Reads any segment of this format, and writes with no profile. */
  LearnedPostings() {
    this(segment -> QueryProfile.empty(), 0);
  }

  /**
   * Writes each segment for its profile.
   *
   * @param minMarkerRequests in how many requests an absent term must have been seen to be written
   *     as a marker, or 0 for no markers
   */
  LearnedPostings(Function<SegmentInfo, QueryProfile> profiles, int minMarkerRequests) {
    super(Generation.NAME);
    this.profiles = profiles;
    this.minMarkerRequests = minMarkerRequests;
  }

  @Override
  public FieldsConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    QueryProfile profile = profiles.apply(state.segmentInfo);
    PostingsWriterBase postings = StockFormats.postingsWriter(state);
    try {
      return new LearnedTermsWriter(state, postings, profile, minMarkerRequests);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(postings);
      throw t;
    }
  }

  @Override
  public FieldsProducer fieldsProducer(SegmentReadState state) throws IOException {
    PostingsReaderBase postings = StockFormats.postingsReader(state);
    try {
      return new LearnedTermsReader(state, postings);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(postings);
      throw t;
    }
  }
}
