// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Weight;

/** Lets Lucene match and score every document, and checks the limits on the way. */
final class LuceneSearch {
  /** Documents between two checks of the limits. */
  private static final int STRIDE = 16 * Window.SIZE;

  private LuceneSearch() {}

  /** Runs a query that is already rewritten. */
  static void run(IndexSearcher searcher, Query query, Collector collector, Runnable checkLimits)
      throws IOException {
    Weight weight = searcher.createWeight(query, collector.scoreMode(), 1);
    for (LeafReaderContext segment : searcher.getLeafContexts()) {
      LeafCollector leaf = collector.getLeafCollector(segment);
      BulkScorer scorer = weight.bulkScorer(segment);
      int next = 0;
      while (scorer != null && next < segment.reader().maxDoc()) {
        checkLimits.run();
        int end = (int) Math.min(DocIdSetIterator.NO_MORE_DOCS, (long) next + STRIDE);
        next = scorer.score(leaf, segment.reader().getLiveDocs(), next, end);
      }
      leaf.finish();
    }
  }
}
