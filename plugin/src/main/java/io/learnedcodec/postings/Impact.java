// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

/**
 * A term frequency and a norm, which together determine a document's score for a term. Lucene's own
 * {@code Impact} class cannot be used, because it does not exist after 10.3.
 *
 * @param norm compared as unsigned; a lower one scores higher
 * @lucene.internal
 */
public record Impact(int freq, long norm) {}
