// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.postings.HotListBudget;
import io.learnedcodec.postings.HotListsConsumer;
import io.learnedcodec.postings.HotListsProducer;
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

/**
 * The implementation behind {@link Learned912PostingsFormat}: the {@linkplain io.learnedcodec.terms
 * learned term dictionary} on top of Lucene's postings, plus {@linkplain io.learnedcodec.postings
 * hot lists}.
 */
final class LearnedPostings extends PostingsFormat {
  private final Function<SegmentInfo, QueryProfile> profiles;
  private final int minMarkerRequests;
  private final HotListBudget hotLists;

  /** Reads any segment of this format, and writes with no profile and no lists. */
  LearnedPostings() {
    this(segment -> QueryProfile.empty(), 0, HotListBudget.NONE);
  }

  /**
   * Writes each segment for its profile.
   *
   * @param minMarkerRequests in how many requests an absent term must have been seen to be written
   *     as a marker, or 0 for no markers
   */
  LearnedPostings(
      Function<SegmentInfo, QueryProfile> profiles, int minMarkerRequests, HotListBudget hotLists) {
    super(Generation.NAME);
    this.profiles = profiles;
    this.minMarkerRequests = minMarkerRequests;
    this.hotLists = hotLists;
  }

  @Override
  public FieldsConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    QueryProfile profile = profiles.apply(state.segmentInfo);
    return new HotListsConsumer(
        termsWriter(state, profile), LearnedPostings::termsReader, state, profile, hotLists);
  }

  @Override
  public FieldsProducer fieldsProducer(SegmentReadState state) throws IOException {
    return HotListsProducer.open(termsReader(state), state);
  }

  private FieldsConsumer termsWriter(SegmentWriteState state, QueryProfile profile)
      throws IOException {
    PostingsWriterBase postings = StockFormats.postingsWriter(state);
    try {
      return new LearnedTermsWriter(state, postings, profile, minMarkerRequests);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(postings);
      throw t;
    }
  }

  private static FieldsProducer termsReader(SegmentReadState state) throws IOException {
    PostingsReaderBase postings = StockFormats.postingsReader(state);
    try {
      return new LearnedTermsReader(state, postings);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(postings);
      throw t;
    }
  }
}
