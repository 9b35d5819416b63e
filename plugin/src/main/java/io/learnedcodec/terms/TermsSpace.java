// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Estimates the disk space that is needed to write a field's terms. Their current size is a poor
 * guide, because BlockTree can compress some terms to almost nothing.
 *
 * @param keyBytes the size of the term bytes in the dictionary, assuming only prefix compression
 * @param scratchBytes the size of the temporary files, which are deleted once the field is written
 * @lucene.internal
 */
public record TermsSpace(long keyBytes, long scratchBytes) {
  /**
   * The bytes that the spool takes for a term's lengths, frequencies and both encodings of its
   * postings pointer.
   */
  private static final int RECORD_BYTES = 26;

  /**
   * The bytes for both encodings of one more file pointer, with the frequency or offset that
   * accompanies it.
   */
  private static final int ADDRESS_BYTES = 12;

  /**
   * A profile can halve the mean size of a block, and each block may store its first key in full.
   */
  private static final int TERMS_PER_WHOLE_KEY = LanePlan.FANOUT / 2;

  /** Scans terms of any format. */
  public static TermsSpace of(Terms terms) throws IOException {
    long count = 0;
    long wholeBytes = 0;
    long suffixBytes = 0;
    BytesRefBuilder previous = new BytesRefBuilder();
    TermsEnum termsEnum = terms.iterator();
    for (BytesRef term = termsEnum.next(); term != null; term = termsEnum.next()) {
      count++;
      wholeBytes += term.length;
      suffixBytes += term.length - Words.sharedPrefix(previous.get(), term);
      previous.copyBytes(term);
    }
    int recordBytes =
        RECORD_BYTES
            + (terms.hasPositions() ? ADDRESS_BYTES : 0)
            + (terms.hasOffsets() || terms.hasPayloads() ? ADDRESS_BYTES : 0)
            + (MissFilter.words(count, MissFilter.WIDE_BITS_PER_TERM)
                    > MissFilterWriter.WINDOW_WORDS
                ? Long.BYTES
                : 0);
    return new TermsSpace(
        suffixBytes + wholeBytes / TERMS_PER_WHOLE_KEY, suffixBytes + count * recordBytes);
  }
}
