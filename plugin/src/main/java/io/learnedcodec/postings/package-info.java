// SPDX-License-Identifier: Apache-2.0

/**
 * Hot lists. A <em>hot list</em> is a second copy of the postings of a term that requests decode
 * often, stored in a form that needs no decoding. Lucene's postings stay complete, so a reader may
 * ignore the lists.
 *
 * <p>A list holds documents and frequencies but no positions. As in a Roaring bitmap, the documents
 * are divided into windows, and each window is a bitset if it is dense and an array otherwise.
 * {@code ListChooser} picks the terms, and {@code ListLayout} describes the bytes.
 *
 * <p>A list is read a whole window at a time. To find a few documents among long postings,
 * advancing a {@code PostingsEnum} is faster.
 */
package io.learnedcodec.postings;
