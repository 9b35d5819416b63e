// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.filter;

import java.util.concurrent.atomic.AtomicLongArray;
import org.apache.lucene.search.Query;
import org.apache.solr.search.SolrIndexSearcher;

/**
 * A lossy set of hashes of (filter, searcher). A pair that is lost or wrongly found costs only
 * time.
 */
final class SeenFilters {
  /** A prime, since the hashes of round numbers end alike. */
  private static final int SLOTS = 4093;

  private final AtomicLongArray hashes = new AtomicLongArray(SLOTS);

  /** Adds a pair, and returns whether it was new. */
  boolean add(Query filter, SolrIndexSearcher searcher) {
    int hash = filter.hashCode();
    long pair = ((long) hash << Integer.SIZE) ^ searcher.getOpenNanoTime();
    return hashes.getAndSet(Math.floorMod(hash, SLOTS), pair) != pair;
  }
}
