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

/** Tells whether a core scores as a new {@link IndexSearcher} on its index would. */
final class DefaultScoring {
  private static final BM25Similarity DEFAULT = new BM25Similarity();

  private DefaultScoring() {}

  /** Every field counts, since a function can score fields that a query's visitor never sees. */
  static boolean isUsedBy(SolrIndexSearcher searcher) {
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
