// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.compat.LuceneApi;
import io.learnedcodec.store.FileRegions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Opens what {@link LearnedTermsWriter} wrote. It needs no profile, and holds a fixed amount of
 * heap for each field.
 *
 * @lucene.internal
 */
public final class LearnedTermsReader extends FieldsProducer {
  private final PostingsReaderBase postings;
  private final IndexInput indexIn;
  private final IndexInput blocksIn;
  private final Map<String, LearnedTerms> fields = new HashMap<>();
  private final List<String> sortedNames;

  private record FieldEntry(FieldInfo info, FieldStats stats, FieldLayout layout) {}

  private record Meta(List<FieldEntry> fields, long indexLength, long blocksLength) {}

  /**
   * Opens the files.
   *
   * @param postings closed with this reader, but by the caller if this constructor throws
   */
  public LearnedTermsReader(SegmentReadState state, PostingsReaderBase postings)
      throws IOException {
    this.postings = postings;
    Meta meta = readMeta(state, postings);
    IndexInput index = null;
    IndexInput blocks = null;
    try {
      index =
          state.directory.openInput(
              TermsFile.INDEX.fileName(state), LuceneApi.indexContext(state.context));
      blocks =
          state.directory.openInput(
              TermsFile.BLOCKS.fileName(state), LuceneApi.dataContext(state.context));
      TermsFile.INDEX.checkHeader(index, state);
      TermsFile.BLOCKS.checkHeader(blocks, state);
      // Too large to verify on opening, but this much detects a truncated file.
      CodecUtil.retrieveChecksum(index, meta.indexLength());
      CodecUtil.retrieveChecksum(blocks, meta.blocksLength());
      FileRegions indexRegions = new FileRegions(index);
      FileRegions blocksRegions = new FileRegions(blocks);
      for (FieldEntry field : meta.fields()) {
        fields.put(
            field.info().name,
            new LearnedTerms(
                field.info(),
                field.stats(),
                field.layout(),
                indexRegions,
                blocksRegions,
                postings));
      }
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(index, blocks);
      throw t;
    }
    indexIn = index;
    blocksIn = blocks;
    sortedNames = fields.keySet().stream().sorted().toList();
  }

  private static Meta readMeta(SegmentReadState state, PostingsReaderBase postings)
      throws IOException {
    try (ChecksumIndexInput in =
        LuceneApi.openChecksumInput(state.directory, TermsFile.META.fileName(state))) {
      Meta meta;
      try {
        int version = TermsFile.META.checkHeader(in, state);
        postings.init(in, state);
        meta = new Meta(readFields(in, state, version), in.readVLong(), in.readVLong());
      } catch (Throwable t) {
        // Reports a bad checksum in preference to the confusion that it caused.
        CodecUtil.checkFooter(in, t);
        throw t;
      }
      CodecUtil.checkFooter(in);
      return meta;
    }
  }

  private static List<FieldEntry> readFields(IndexInput in, SegmentReadState state, int version)
      throws IOException {
    List<FieldEntry> entries = new ArrayList<>();
    for (int number = in.readZInt(); number != TermsFile.NO_MORE_FIELDS; number = in.readZInt()) {
      FieldInfo info = state.fieldInfos.fieldInfo(number);
      if (info == null) {
        throw new CorruptIndexException("terms of unknown field number " + number, in);
      }
      entries.add(new FieldEntry(info, FieldStats.read(in), FieldLayout.read(in, version)));
    }
    return entries;
  }

  @Override
  public Iterator<String> iterator() {
    return sortedNames.iterator();
  }

  @Override
  public @Nullable Terms terms(String field) {
    return fields.get(field);
  }

  @Override
  public int size() {
    return fields.size();
  }

  @Override
  public void checkIntegrity() throws IOException {
    CodecUtil.checksumEntireFile(indexIn);
    CodecUtil.checksumEntireFile(blocksIn);
    postings.checkIntegrity();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(indexIn, blocksIn, postings);
  }

  @Override
  public String toString() {
    return "LearnedTermsReader(fields=" + fields.size() + ",postings=" + postings + ")";
  }
}
