// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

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
    Meta meta = TermsFile.META.readVerified(state, in -> readMeta(in, state, postings));
    IndexInput index = null;
    IndexInput blocks = null;
    try {
      index = TermsFile.INDEX.openIndex(state);
      blocks = TermsFile.BLOCKS.openData(state);
      TermsFile.INDEX.checkHeader(index, state);
      TermsFile.BLOCKS.checkHeader(blocks, state);
      // These files are too large to checksum on opening, but checking the length and footer
      // detects truncation.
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

  private static Meta readMeta(IndexInput in, SegmentReadState state, PostingsReaderBase postings)
      throws IOException {
    int version = TermsFile.META.checkHeader(in, state);
    postings.init(in, state);
    List<FieldEntry> entries = new ArrayList<>();
    for (int number = in.readZInt(); number != TermsFile.NO_MORE_FIELDS; number = in.readZInt()) {
      FieldInfo info = state.fieldInfos.fieldInfo(number);
      if (info == null) {
        throw new CorruptIndexException("terms of unknown field number " + number, in);
      }
      entries.add(new FieldEntry(info, FieldStats.read(in), FieldLayout.read(in, version)));
    }
    return new Meta(entries, in.readVLong(), in.readVLong());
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
