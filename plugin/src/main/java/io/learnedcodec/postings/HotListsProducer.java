// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import io.learnedcodec.store.FileRegion;
import io.learnedcodec.store.FileRegions;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Adds a segment's hot lists to the terms of another producer. It holds a fixed amount of heap for
 * each field.
 *
 * @lucene.internal
 */
public final class HotListsProducer extends FieldsProducer {
  private final FieldsProducer postings;
  private final IndexInput file;

  /** Holds all fields, including those without lists, so that finding one takes a single lookup. */
  private final Map<String, Terms> fields = new HashMap<>();

  private HotListsProducer(FieldsProducer postings, IndexInput file) throws IOException {
    this.postings = postings;
    this.file = file;
    for (String field : postings) {
      fields.put(field, postings.terms(field));
    }
  }

  /**
   * Wraps {@code postings} with the segment's hot lists, or returns it unchanged if there are none.
   *
   * @param postings closed when the result is closed, or by this method if it fails
   */
  public static FieldsProducer open(FieldsProducer postings, SegmentReadState state)
      throws IOException {
    if (!ListsFile.exists(state)) {
      return postings;
    }
    IndexInput file = null;
    try {
      file = ListsFile.FILE.openData(state);
      HotListsProducer producer = new HotListsProducer(postings, file);
      producer.attachLists(state);
      return producer;
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(file, postings);
      throw t;
    }
  }

  private void attachLists(SegmentReadState state) throws IOException {
    FileRegion region = new FileRegions(file).slice(0, file.length());
    for (ListsFile.Field lists : ListsFile.readFields(file, state)) {
      FieldInfo info = state.fieldInfos.fieldInfo(lists.number());
      Terms terms = info == null ? null : fields.get(info.name);
      if (info == null || terms == null) {
        throw new CorruptIndexException("lists of unknown field number " + lists.number(), file);
      }
      ListLayout layout = new ListLayout(state.segmentInfo.maxDoc(), terms.hasFreqs());
      fields.put(info.name, new TermsWithHotLists(terms, lists, layout, file, region));
    }
  }

  @Override
  public Iterator<String> iterator() {
    return postings.iterator();
  }

  @Override
  public @Nullable Terms terms(String field) {
    return fields.get(field);
  }

  @Override
  public int size() {
    return postings.size();
  }

  @Override
  public void checkIntegrity() throws IOException {
    CodecUtil.checksumEntireFile(file);
    postings.checkIntegrity();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(file, postings);
  }

  @Override
  public String toString() {
    return "HotListsProducer(" + postings + ")";
  }
}
