// SPDX-License-Identifier: Apache-2.0
/**
 * Builds Solr's sets of documents with the {@linkplain io.learnedcodec.search evaluator}, and puts
 * them into the filter cache. Start at {@link io.learnedcodec.solr.filter.Filters}.
 *
 * @lucene.internal
 */
package io.learnedcodec.solr.filter;
