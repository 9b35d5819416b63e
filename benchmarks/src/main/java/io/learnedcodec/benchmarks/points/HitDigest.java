// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.points;

import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;

/**
 * Collects every hit of a query into a hash, which adds almost nothing to the cost of the search.
 */
final class HitDigest extends SimpleCollector {
  private long hash;

  @SuppressWarnings("deprecation") // This is the method that Solr searches with.
  long of(IndexSearcher searcher, Query query) throws IOException {
    hash = 0;
    searcher.search(query, this);
    return hash;
  }

  @Override
  public void collect(int doc) {
    hash = 31 * hash + doc + 1;
  }

  @Override
  public ScoreMode scoreMode() {
    return ScoreMode.COMPLETE_NO_SCORES;
  }
}
