// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

/**
 * The sizes in a list of one field of one segment.
 *
 * <pre>
 * list    | window ... | offset: unsigned int ... | entry |
 * window  | a short for each document |   or   | 64 longs of bits | frequency: 4 bits ... |
 * entry   | docFreq: int | length: byte | term | impacts: vInt | (freq: vInt, norm: zLong) ... |
 * </pre>
 *
 * A short has the document in its low 12 bits and the {@link FreqCode} above. After bits, the codes
 * follow in document order, low bits first, unless the field omits frequencies. A window's length
 * tells its form: only one with bits is as long as {@link #BITS_BYTES}.
 *
 * <p>The offsets are the start of each window of the segment and the end of the last, counted from
 * the start of the list. More impacts than {@link #MAX_IMPACTS} are folded into one that bounds
 * them.
 */
record ListShape(int maxDoc, boolean hasFreqs) {
  static final int BITS_BYTES = HotList.WINDOW / Byte.SIZE;

  /** Shorts are smaller up to 255, but take a step each where bits take one copy. */
  static final int MIN_DOCS_FOR_BITS = 192;

  /** The low bits of a short, which hold the document. */
  static final int DOC_BITS = Short.SIZE - FreqCode.BITS;

  static final int MAX_TERM_BYTES = 0xFF;

  /** Norms of one byte never give more. */
  static final int MAX_IMPACTS = 256;

  /** Where in an entry the term's length is, with the term after it. */
  static final int TERM_OFFSET = Integer.BYTES;

  private static final int MAX_IMPACT_BYTES = 15;
  private static final int USUAL_IMPACTS_BYTES = 32;

  int windows() {
    return (maxDoc - 1) / HotList.WINDOW + 1;
  }

  int offsetsBytes() {
    return (windows() + 1) * Integer.BYTES;
  }

  /** The size of a list whose documents are spread evenly. */
  long usualBytes(int docFreq, int termBytes) {
    boolean bits = docFreq >= (long) windows() * MIN_DOCS_FOR_BITS;
    long docs =
        bits ? (long) windows() * BITS_BYTES + freqBytes(docFreq) : (long) docFreq * Short.BYTES;
    return docs + otherBytes(termBytes) + USUAL_IMPACTS_BYTES;
  }

  /** The size of a list at most, wherever its documents are. */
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

  /** In windows of bits, each of which may end in half a byte. */
  private long freqBytes(int docFreq) {
    return hasFreqs ? ((long) docFreq + windows()) / 2 : 0;
  }

  private long otherBytes(int termBytes) {
    return (long) offsetsBytes() + TERM_OFFSET + 1 + termBytes;
  }
}
