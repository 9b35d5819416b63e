// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import java.util.stream.Stream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.search.similarities.PerFieldSimilarityWrapper;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.stats.LocalStatsCache;
import org.jspecify.annotations.Nullable;

/** Tells whether a core scores as a new {@link IndexSearcher} on its index would. */
final class DefaultScoring {
  private static final BM25Similarity DEFAULT = new BM25Similarity();

  private record Verdict(IndexSchema schema, boolean isDefault) {}

  /** Kept, since the time to reach it grows with the square of the number of dynamic fields. */
  private volatile @Nullable Verdict last;

  /** The searchers must all be of one core. */
  boolean isUsedBy(SolrIndexSearcher searcher) {
    Verdict verdict = last;
    if (verdict == null || verdict.schema() != searcher.getSchema()) {
      verdict = new Verdict(searcher.getSchema(), isDefault(searcher));
      last = verdict;
    }
    return verdict.isDefault();
  }

  /**
   * Every field counts, whether or not scores are asked for: a function in a filter or a sort can
   * score fields that a query's visitor never sees.
   */
  private static boolean isDefault(SolrIndexSearcher searcher) {
    IndexSchema schema = searcher.getSchema();
    return searcher.getStatsCache().getClass() == LocalStatsCache.class
        && Stream.concat(
                schema.getFields().values().stream(), Stream.of(schema.getDynamicFieldPrototypes()))
            .allMatch(field -> isDefault(searcher.getSimilarity(), field.getName()));
  }

  private static boolean isDefault(Similarity similarity, String field) {
    if (similarity instanceof PerFieldSimilarityWrapper perField) {
      return isDefault(perField.get(field), field);
    }
    return similarity instanceof BM25Similarity bm25
        && bm25.getClass() == BM25Similarity.class
        && bm25.getK1() == DEFAULT.getK1()
        && bm25.getB() == DEFAULT.getB();
  }
}
