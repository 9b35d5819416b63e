// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

/**
 * The on-disk layout of the hot lists of one field, and estimates of their sizes.
 *
 * <pre>
 * list    | window ... | offset: unsigned int ... | entry |
 * window  | a short for each document |   or   | 64 longs of bits | frequency: 4 bits ... |
 * entry   | docFreq: int | length: byte | term | impacts: vInt | (freq: vInt, norm: zLong) ... |
 * </pre>
 *
 * A sparse window is an array of shorts, each with the document in its low 12 bits and the {@link
 * FreqCode} above. A dense window is a bitset, followed by the codes in document order, low bits
 * first, unless the field omits frequencies. The length tells the two apart: only a dense window is
 * {@link #BITS_BYTES} or longer.
 *
 * <p>The offsets give the start of each window of the segment and the end of the last one, relative
 * to the start of the list. If a term has more than {@link #MAX_IMPACTS} impacts, they are replaced
 * by one that bounds them all.
 */
record ListLayout(int maxDoc, boolean hasFreqs) {
  static final int BITS_BYTES = HotList.WINDOW / Byte.SIZE;

  /**
   * Shorts would be smaller up to 255 documents, but they are decoded one by one, whereas a bitset
   * is copied in bulk.
   */
  static final int MIN_DOCS_FOR_BITS = 192;

  /** The low bits of a short, which hold the document. */
  static final int DOC_BITS = Short.SIZE - FreqCode.BITS;

  static final int MAX_TERM_BYTES = 0xFF;

  /** Single-byte norms cannot produce more impacts than this. */
  static final int MAX_IMPACTS = 256;

  /** The offset in an entry of the term's length, which is followed by the term. */
  static final int TERM_OFFSET = Integer.BYTES;

  private static final int MAX_IMPACT_BYTES = 15;
  private static final int TYPICAL_IMPACTS_BYTES = 32;

  int windows() {
    return (maxDoc - 1) / HotList.WINDOW + 1;
  }

  int offsetsBytes() {
    return (windows() + 1) * Integer.BYTES;
  }

  /** The size of a list whose documents are spread evenly. */
  long typicalBytes(int docFreq, int termBytes) {
    boolean bits = docFreq >= (long) windows() * MIN_DOCS_FOR_BITS;
    long docs =
        bits ? (long) windows() * BITS_BYTES + freqBytes(docFreq) : (long) docFreq * Short.BYTES;
    return docs + otherBytes(termBytes) + TYPICAL_IMPACTS_BYTES;
  }

  /** An upper bound on the size of a list, however its documents are distributed. */
  long maxBytes(int docFreq, int termBytes) {
    long docs =
        Math.min((long) windows() * BITS_BYTES, (long) docFreq * BITS_BYTES / MIN_DOCS_FOR_BITS);
    int impacts = hasFreqs ? Math.min(docFreq, MAX_IMPACTS) : 1;
    return docs
        + freqBytes(docFreq)
        + otherBytes(termBytes)
        + Short.BYTES
        + (long) impacts * MAX_IMPACT_BYTES;
  }

  /**
   * The size of the frequencies in dense windows, each of which may end with half a byte of
   * padding.
   */
  private long freqBytes(int docFreq) {
    return hasFreqs ? ((long) docFreq + windows()) / 2 : 0;
  }

  private long otherBytes(int termBytes) {
    return (long) offsetsBytes() + TERM_OFFSET + 1 + termBytes;
  }
}
