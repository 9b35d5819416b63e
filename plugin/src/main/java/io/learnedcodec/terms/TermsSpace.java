// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * The disk that it takes to write a field's terms. Their present size says little about that, since
 * BlockTree can compress them to almost nothing.
 *
 * @param keyBytes the bytes of the terms themselves in the dictionary, were none compressed
 * @param scratchBytes the temporary files, which last until the field is written
 * @lucene.internal
 */
public record TermsSpace(long keyBytes, long scratchBytes) {
  /** A spooled term's lengths and frequencies, and its documents' address in both forms. */
  private static final int RECORD_BYTES = 26;

  /** Both forms of one more address, and a frequency or an offset that comes with it. */
  private static final int ADDRESS_BYTES = 12;

  /** A profile can halve the mean size of a block, and each block's first key may be whole. */
  private static final int TERMS_PER_WHOLE_KEY = LanePlan.FANOUT / 2;

  /** Reads through terms of any format. */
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
