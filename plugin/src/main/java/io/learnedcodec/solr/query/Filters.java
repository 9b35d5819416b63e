// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.util.IOSupplier;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.DocSetUtil;
import org.apache.solr.search.ExtendedQuery;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SolrCache;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.WrappedQuery;
import org.jspecify.annotations.Nullable;

/**
 * Puts a request's wide ranges and lists of ids into the filter cache just before Solr would, under
 * the same keys and as the same sets, but made by {@link FilterMatches}.
 *
 * <p>Solr's cache cannot be asked without counting a lookup. So this remembers which filters it has
 * seen under which searcher, and asks again only once the cache is full and may have dropped one.
 */
final class Filters {
  /** A prime, since the hashes of round numbers end alike. */
  private static final int REMEMBERED = 4093;

  /** Stamps of filters under a searcher. A lost or a false one costs only time. */
  private final AtomicLongArray leftToSolr = new AtomicLongArray(REMEMBERED);

  private final AtomicLongArray cached = new AtomicLongArray(REMEMBERED);

  /**
   * Caches those of the request's filters that there is a faster way to.
   *
   * @param check whether to make each new set Solr's way too
   * @return false if the two differed. That set is then not cached.
   */
  boolean cacheFor(ResponseBuilder rb, boolean check) throws IOException {
    SolrIndexSearcher searcher = rb.req.getSearcher();
    SolrCache<Query, DocSet> cache = searcher.getFilterCache();
    if (cache == null || rb.getFilters() == null) {
      return true;
    }
    for (Query filter : rb.getFilters()) {
      if (filter instanceof ExtendedQuery extended && !extended.getCache()) {
        continue;
      }
      Query positive = QueryUtils.getAbs(filter);
      Query key = positive instanceof WrappedQuery wrapped ? wrapped.getWrappedQuery() : positive;
      IOSupplier<FilterMatches> way = wayTo(key, searcher);
      try {
        if (way != null && !cacheIfFaster(searcher, cache, key, way, check)) {
          return false;
        }
      } catch (ExitableDirectoryReader.ExitingReaderException outOfTime) {
        // Solr's own search now meets the same limit, and knows what to answer.
        break;
      }
    }
    return true;
  }

  private static @Nullable IOSupplier<FilterMatches> wayTo(Query key, SolrIndexSearcher searcher) {
    if (key instanceof TermInSetQuery) {
      return () -> new IdMatches(searcher, key);
    }
    List<PointRangeQuery> ranges = RangeMatches.rangesOf(key);
    return ranges.isEmpty() ? null : () -> new RangeMatches(searcher, ranges);
  }

  private boolean cacheIfFaster(
      SolrIndexSearcher searcher,
      SolrCache<Query, DocSet> cache,
      Query key,
      IOSupplier<FilterMatches> way,
      boolean check)
      throws IOException {
    int hash = key.hashCode();
    long stamp = ((long) hash << Integer.SIZE) ^ searcher.getOpenNanoTime();
    int slot = Math.floorMod(hash, REMEMBERED);
    boolean isFull = cache.size() >= cache.getMaxSize();
    if (leftToSolr.get(slot) == stamp || (cached.get(slot) == stamp && !isFull)) {
      return true;
    }
    FilterMatches matches = way.get();
    if (cached.get(slot) != stamp && !matches.pays()) {
      leftToSolr.set(slot, stamp);
      return true;
    }
    if (check
        && cached.get(slot) != stamp
        && !DocSetUtil.equals(way.get().toDocSet(), DocSetUtil.createDocSet(searcher, key, null))) {
      return false;
    }
    QueryLimits limits = QueryLimits.getCurrentLimits();
    if (!limits.isLimitsEnabled()) {
      cache.computeIfAbsent(key, absent -> matches.toDocSet());
    } else if (limits.shouldExit()) {
      return true;
    } else if (cache.get(key) == null) {
      // Other requests must neither wait for this one nor share its failure.
      cache.put(key, matches.toDocSet());
    }
    cached.set(slot, stamp);
    return true;
  }
}
