// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import io.learnedcodec.postings.ListChooser.Candidate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Writes a segment's hot lists within a budget. A list's size is known only after it is written, so
 * a list is started only if its maximum size fits. Its actual size is then deducted.
 */
final class ListsFileWriter {
  private static final class FieldLists {
    final Map<BytesRef, Long> entries = new LinkedHashMap<>();
    long postings;
    long bytes;
  }

  private final SegmentWriteState state;
  private final Map<String, FieldLists> written = new TreeMap<>();
  private final Fields source;
  private final IndexOutput out;
  private final ListWriter lists;
  private @Nullable PostingsEnum postings;

  private ListsFileWriter(SegmentWriteState state, Fields source, IndexOutput out) {
    this.state = state;
    this.source = source;
    this.out = out;
    lists = new ListWriter(out);
  }

  /**
   * Writes the first candidates that fit in a file of {@code maxBytes}, or no file if none does.
   */
  static void write(
      SegmentWriteState state,
      Fields source,
      NormsProducer norms,
      List<Candidate> candidates,
      long maxBytes)
      throws IOException {
    long room = maxBytes - ListsFile.maxOverheadBytes(state.segmentSuffix);
    if (candidates.stream().noneMatch(candidate -> fits(candidate, room))) {
      return;
    }
    try (IndexOutput out = ListsFile.FILE.create(state)) {
      ListsFileWriter writer = new ListsFileWriter(state, source, out);
      long left = room;
      for (Candidate candidate : candidates) {
        if (fits(candidate, left)) {
          left -= writer.add(candidate, norms);
        }
      }
      writer.finish();
    }
  }

  private static boolean fits(Candidate candidate, long room) {
    return candidate.maxBytes() + ListsFile.MAX_FIELD_BYTES <= room;
  }

  /** Writes one list, and returns the number of bytes that it adds to the file. */
  private long add(Candidate candidate, NormsProducer norms) throws IOException {
    FieldInfo info = state.fieldInfos.fieldInfo(candidate.field());
    TermsEnum termsEnum = source.terms(info.name).iterator();
    if (!termsEnum.seekExact(candidate.term())) {
      throw new IllegalStateException("the dictionary has lost a term of " + info.name);
    }
    postings = termsEnum.postings(postings, PostingsEnum.FREQS);
    long start = out.getFilePointer();
    long entry =
        lists.write(
            candidate.layout(),
            candidate.term(),
            postings,
            info.hasNorms() ? norms.getNorms(info) : null);
    long bytes = out.getFilePointer() - start + TermTable.BYTES_PER_LIST;
    assert bytes <= candidate.maxBytes();
    FieldLists field = written.computeIfAbsent(info.name, name -> new FieldLists());
    field.entries.put(candidate.term(), entry);
    field.postings += candidate.docFreq();
    field.bytes += bytes;
    return bytes + (field.entries.size() == 1 ? ListsFile.MAX_FIELD_BYTES : 0);
  }

  private void finish() throws IOException {
    List<ListsFile.Field> summary = new ArrayList<>();
    for (Map.Entry<String, FieldLists> named : written.entrySet()) {
      FieldLists field = named.getValue();
      int number = state.fieldInfos.fieldInfo(named.getKey()).number;
      summary.add(
          new ListsFile.Field(
              number, field.entries.size(), field.postings, field.bytes, out.getFilePointer()));
      TermTable.write(out, field.entries);
    }
    ListsFile.finish(out, state, summary);
  }
}
