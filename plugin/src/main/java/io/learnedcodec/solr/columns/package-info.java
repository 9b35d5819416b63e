// SPDX-License-Identifier: Apache-2.0
/**
 * Gives each core its {@linkplain io.learnedcodec.columns columns and caches}, and keeps them up to
 * date on threads that the node shares. Start at {@link io.learnedcodec.solr.columns.CoreColumns}.
 *
 * @lucene.internal
 */
package io.learnedcodec.solr.columns;
