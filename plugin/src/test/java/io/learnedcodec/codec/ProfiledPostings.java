// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.postings.HotListBudget;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.util.IOUtils;

/**
 * The learned postings format, with a profile that may be made up from the very terms being
 * written. That is how a profile can hit the random fields and terms of Lucene's own tests.
 */
public final class ProfiledPostings extends PostingsFormat {
  /** Makes the profile for a segment. */
  public interface Oracle {
    QueryProfile predict(Fields fields) throws IOException;
  }

  /** Lists for about every term that two documents share, in a segment of any size. */
  public static final HotListBudget LAVISH = new HotListBudget(100, 0);

  private final Oracle oracle;
  private final int minMarkerRequests;
  private final HotListBudget hotLists;

  public ProfiledPostings(Oracle oracle, int minMarkerRequests) {
    this(oracle, minMarkerRequests, HotListBudget.NONE);
  }

  public ProfiledPostings(Oracle oracle, int minMarkerRequests, HotListBudget hotLists) {
    super(new Learned912PostingsFormat().getName());
    this.oracle = oracle;
    this.minMarkerRequests = minMarkerRequests;
    this.hotLists = hotLists;
  }

  @Override
  public FieldsConsumer fieldsConsumer(SegmentWriteState state) {
    return new FieldsConsumer() {
      private FieldsConsumer delegate;

      @Override
      public void write(Fields fields, NormsProducer norms) throws IOException {
        QueryProfile profile = oracle.predict(fields);
        delegate =
            new LearnedPostings(segment -> profile, minMarkerRequests, hotLists)
                .fieldsConsumer(state);
        delegate.write(fields, norms);
      }

      @Override
      public void close() throws IOException {
        IOUtils.close(delegate);
      }
    };
  }

  @Override
  public FieldsProducer fieldsProducer(SegmentReadState state) throws IOException {
    return new Learned912PostingsFormat().fieldsProducer(state);
  }
}
