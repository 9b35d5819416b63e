// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

/**
 * What a document's score for a term depends on. Lucene's class of this name ends with 10.3.
 *
 * @param norm compared as unsigned; a lower one scores higher
 * @lucene.internal
 */
public record Impact(int freq, long norm) {}
