// SPDX-License-Identifier: Apache-2.0
/**
 * Answers a search with the {@linkplain io.learnedcodec.search evaluator} where Solr would score
 * every match, and leaves the rest to Solr. Start at {@link
 * io.learnedcodec.solr.query.EvaluatingComponent}.
 *
 * @lucene.internal
 */
package io.learnedcodec.solr.query;
