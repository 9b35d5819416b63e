// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.columns;

import org.apache.lucene.search.Query;
import org.apache.solr.search.ExtendedQuery;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.WrappedQuery;

/**
 * Identifies a filter as Solr's filter cache does, so that a profile and a request count the same
 * thing.
 *
 * @lucene.internal
 */
public final class FilterKeys {
  private FilterKeys() {}

  /** Returns false for a filter with {@code cache=false}, and for a post filter. */
  public static boolean isCached(Query filter) {
    return !(filter instanceof ExtendedQuery extended) || extended.getCache();
  }

  /** A filter, its negation and the same with a {@code cost} share one entry in the cache. */
  public static Query cacheKeyOf(Query filter) {
    Query positive = QueryUtils.getAbs(filter);
    return positive instanceof WrappedQuery wrapped ? wrapped.getWrappedQuery() : positive;
  }
}
