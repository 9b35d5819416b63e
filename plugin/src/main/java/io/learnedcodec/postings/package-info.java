/**
 * Hot lists: second copies of the postings that requests decode most, in a form that needs no
 * decoding. Lucene's postings stay complete, so a reader may ignore the lists.
 *
 * <p>A list holds documents and frequencies, but no positions, and is read a window of documents at
 * a time. To find a few documents in a long list, advance a {@code PostingsEnum} instead.
 */
package io.learnedcodec.postings;
