// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

/**
 * The sizes in a list of one field of one segment.
 *
 * <pre>
 * | window 0 | window 1 | ... | offsets | entry |
 *
 * window   its documents, as 64 words of bits or as a short each; then a byte of frequency each
 * offsets  an unsigned int for the start of each window, and one for the end of the last
 * entry    int docFreq, int maxFreq, the term, the impacts
 * </pre>
 *
 * A window's length tells its form: only one with bits is as long as {@link #BITS_BYTES}.
 */
record ListShape(int maxDoc, boolean hasFreqs) {
  static final int BITS_BYTES = HotList.WINDOW / Byte.SIZE;

  /** Shorts are smaller up to twice this, but take a step each where bits take one copy. */
  static final int MIN_DOCS_FOR_BITS = HotList.WINDOW / 32;

  /** Stands for this frequency and all above it. */
  static final int SATURATED = 0xFF;

  static final int MAX_TERM_BYTES = 0xFF;

  /** Norms of one byte never give more. */
  static final int MAX_IMPACTS = 256;

  /** Where in an entry the term's length is, with the term after it. */
  static final int TERM_OFFSET = 2 * Integer.BYTES;

  private static final int MAX_IMPACT_BYTES = 15;
  private static final int USUAL_IMPACTS_BYTES = 32;

  int windows() {
    return (maxDoc - 1) / HotList.WINDOW + 1;
  }

  int offsetsBytes() {
    return (windows() + 1) * Integer.BYTES;
  }

  /** What a document takes in a window of shorts. */
  int bytesPerShort() {
    return Short.BYTES + (hasFreqs ? 1 : 0);
  }

  /** The size of a list whose documents are spread evenly. */
  long usualBytes(int docFreq, int termBytes) {
    boolean bits = docFreq >= (long) windows() * MIN_DOCS_FOR_BITS;
    long docs = bits ? (long) windows() * BITS_BYTES : (long) docFreq * Short.BYTES;
    return docs + otherBytes(docFreq, termBytes) + USUAL_IMPACTS_BYTES;
  }

  /** The size of a list at most, wherever its documents are. */
  long maxBytes(int docFreq, int termBytes) {
    long docs =
        Math.min((long) windows() * BITS_BYTES, (long) docFreq * BITS_BYTES / MIN_DOCS_FOR_BITS);
    int impacts = hasFreqs ? Math.min(docFreq, MAX_IMPACTS) : 1;
    return docs + otherBytes(docFreq, termBytes) + Short.BYTES + (long) impacts * MAX_IMPACT_BYTES;
  }

  private long otherBytes(int docFreq, int termBytes) {
    return (hasFreqs ? docFreq : 0L) + offsetsBytes() + TERM_OFFSET + 1 + termBytes;
  }
}
