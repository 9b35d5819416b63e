// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import io.learnedcodec.postings.HotListBudget.Allowance;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.IOFunction;

/**
 * Wraps a postings writer and adds hot lists to the segment.
 *
 * <p>Choosing the terms needs every term's document frequency, which is known only after deleted
 * documents have been dropped. So the postings are written and closed first, and those of the
 * chosen terms are then read back. That is also much cheaper than merging them a second time.
 *
 * @lucene.internal
 */
public final class HotListsConsumer extends FieldsConsumer {
  private final FieldsConsumer postings;
  private final IOFunction<SegmentReadState, FieldsProducer> reopen;
  private final SegmentWriteState state;
  private final QueryProfile profile;
  private final HotListBudget budget;
  private boolean closed;

  /**
   * Wraps a consumer, and closes it.
   *
   * @param reopen opens what {@code postings} has written
   */
  public HotListsConsumer(
      FieldsConsumer postings,
      IOFunction<SegmentReadState, FieldsProducer> reopen,
      SegmentWriteState state,
      QueryProfile profile,
      HotListBudget budget) {
    this.postings = postings;
    this.reopen = reopen;
    this.state = state;
    this.profile = profile;
    this.budget = budget;
  }

  @Override
  public void write(Fields fields, NormsProducer norms) throws IOException {
    postings.write(fields, norms);
    writeLists(norms);
  }

  @Override
  public void merge(MergeState mergeState, NormsProducer norms) throws IOException {
    postings.merge(mergeState, norms);
    writeLists(norms);
  }

  private void writeLists(NormsProducer norms) throws IOException {
    SegmentInfo segment = state.segmentInfo;
    if (budget.percentFor(segment.maxDoc()) == 0) {
      return;
    }
    close();
    Allowance allowance = budget.allowance(segment.maxDoc(), bytesSoFar());
    allowance.recordIn(segment);
    try (FieldsProducer written =
        reopen.apply(
            new SegmentReadState(
                state.directory,
                segment,
                state.fieldInfos,
                IOContext.DEFAULT,
                state.segmentSuffix))) {
      Map<String, Terms> fields = new TreeMap<>();
      for (String field : written) {
        fields.put(field, written.terms(field));
      }
      ListsFileWriter.write(
          state,
          written,
          norms,
          ListChooser.rank(fields, segment.maxDoc(), profile),
          allowance.bytes());
    }
  }

  /**
   * Returns the size of the segment's files so far. That is a lower bound, because a merge writes
   * doc values, points and vectors later.
   */
  private long bytesSoFar() throws IOException {
    long bytes = 0;
    for (String file : state.directory.listAll()) {
      if (IndexFileNames.parseSegmentName(file).equals(state.segmentInfo.name)
          && !IndexFileNames.matchesExtension(file, "tmp")) {
        bytes += state.directory.fileLength(file);
      }
    }
    return bytes;
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      postings.close();
    }
  }
}
