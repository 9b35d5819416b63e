// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.store.ScratchFiles;
import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.codecs.PostingsWriterBase;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Writes the term dictionary of a segment, laid out for a profile. The {@linkplain
 * io.learnedcodec.terms package documentation} describes the structure.
 *
 * <p>A term's height depends on n, the number of terms in its field, which is known only after all
 * of them have been seen. So each field takes two passes. The first writes the postings and buffers
 * the terms in a {@link TermSpool}. The second, in {@link SkipListWriter}, reads them back and
 * writes the blocks, lanes, miss filter and shortcuts.
 *
 * <p>Only a term with a shortcut takes heap, about 60 bytes. Heap use therefore depends on the size
 * of the profile, and not on the number of terms.
 *
 * @lucene.internal
 */
public final class LearnedTermsWriter extends FieldsConsumer {
  private final SegmentWriteState state;
  private final ScratchFiles scratch;
  private final PostingsWriterBase postings;
  private final QueryProfile profile;
  private final int minMarkerRequests;
  private final IndexOutput metaOut;
  private final IndexOutput indexOut;
  private final IndexOutput blocksOut;
  private boolean closed;

  /**
   * Creates the files.
   *
   * @param postings closed with this writer, but by the caller if this constructor throws
   * @param minMarkerRequests in how many requests an absent term must have been seen to be written
   *     as a marker, or 0 for no markers
   */
  public LearnedTermsWriter(
      SegmentWriteState state,
      PostingsWriterBase postings,
      QueryProfile profile,
      int minMarkerRequests)
      throws IOException {
    this.state = state;
    this.scratch = new ScratchFiles(state, "terms");
    this.postings = postings;
    this.profile = profile;
    this.minMarkerRequests = minMarkerRequests;
    IndexOutput meta = null;
    IndexOutput index = null;
    IndexOutput blocks = null;
    try {
      meta = TermsFile.META.create(state);
      index = TermsFile.INDEX.create(state);
      blocks = TermsFile.BLOCKS.create(state);
      postings.init(meta, state);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(meta, index, blocks);
      throw t;
    }
    metaOut = meta;
    indexOut = index;
    blocksOut = blocks;
  }

  @Override
  public void write(Fields fields, NormsProducer norms) throws IOException {
    for (String name : fields) {
      Terms terms = fields.terms(name);
      if (terms != null) {
        writeField(state.fieldInfos.fieldInfo(name), terms, norms);
      }
    }
  }

  private void writeField(FieldInfo field, Terms terms, NormsProducer norms) throws IOException {
    postings.setField(field);
    try (TermSpool spool = new TermSpool(scratch, field, postings)) {
      FieldStats stats = writePostings(terms.iterator(), norms, spool);
      if (stats == null) {
        return;
      }
      LanePlan plan = new LanePlan(profile.terms(field.name), stats.termCount(), minMarkerRequests);
      int words = MissFilter.words(stats.termCount(), filterBits(plan, stats, spool));
      try (MissFilterWriter filter =
          new MissFilterWriter(scratch, words, MissFilterWriter.WINDOW_WORDS)) {
        FieldLayout layout =
            new SkipListWriter(plan, stats, blocksOut, indexOut).write(spool, filter);
        metaOut.writeZInt(field.number);
        stats.write(metaOut);
        layout.write(metaOut);
      }
    }
  }

  /**
   * Returns the miss filter's bits per term. In a field with shortcuts, a false positive costs one
   * more read. A wider filter compensates for that in id fields whose terms are long enough that it
   * adds little to their size.
   */
  private static int filterBits(LanePlan plan, FieldStats stats, TermSpool spool) {
    boolean longIds = stats.isIdField() && spool.suffixBytes() >= Long.BYTES * stats.termCount();
    return longIds && plan.nextHot(0) < plan.traffic().size()
        ? MissFilter.WIDE_BITS_PER_TERM
        : MissFilter.BITS_PER_TERM;
  }

  /** Returns null if no term has a document, as when a merge drops them all. */
  private @Nullable FieldStats writePostings(TermsEnum terms, NormsProducer norms, TermSpool spool)
      throws IOException {
    FixedBitSet docsSeen = new FixedBitSet(state.segmentInfo.maxDoc());
    BytesRef min = null;
    long termCount = 0;
    long sumDocFreq = 0;
    long sumTotalTermFreq = 0;
    for (BytesRef term = terms.next(); term != null; term = terms.next()) {
      if (term.length > IndexWriter.MAX_TERM_LENGTH) {
        throw new IllegalArgumentException(
            "a term has " + term.length + " bytes; the limit is " + IndexWriter.MAX_TERM_LENGTH);
      }
      BlockTermState termState = postings.writeTerm(term, terms, docsSeen, norms);
      if (termState == null) {
        continue;
      }
      if (min == null) {
        min = BytesRef.deepCopyOf(term);
      }
      spool.add(term, termState);
      termCount++;
      sumDocFreq += termState.docFreq;
      sumTotalTermFreq += Math.max(termState.docFreq, termState.totalTermFreq);
    }
    if (min == null) {
      return null;
    }
    BytesRef max = BytesRef.deepCopyOf(spool.term());
    return new FieldStats(
        termCount, sumDocFreq, sumTotalTermFreq, docsSeen.cardinality(), min, max);
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      IOUtils.close(this::writeFooters, metaOut, indexOut, blocksOut, postings);
    }
  }

  private void writeFooters() throws IOException {
    CodecUtil.writeFooter(indexOut);
    CodecUtil.writeFooter(blocksOut);
    metaOut.writeZInt(TermsFile.NO_MORE_FIELDS);
    metaOut.writeVLong(indexOut.getFilePointer());
    metaOut.writeVLong(blocksOut.getFilePointer());
    CodecUtil.writeFooter(metaOut);
  }
}
