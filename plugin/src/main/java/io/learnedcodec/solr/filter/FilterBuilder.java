// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.filter;

import io.learnedcodec.columns.SegmentCache;
import io.learnedcodec.search.DeclinedException;
import io.learnedcodec.search.Evaluator;
import io.learnedcodec.search.MatchConsumer;
import io.learnedcodec.search.RecordedMatches;
import io.learnedcodec.search.SearchContext;
import io.learnedcodec.solr.compat.SolrApi;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermRangeQuery;
import org.apache.lucene.util.RamUsageEstimator;
import org.apache.solr.query.SolrRangeQuery;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SolrIndexSearcher;

/**
 * Finds all matches of a filter with the evaluator, and keeps those of popular filters for each
 * segment.
 *
 * <p>Solr drops its filter cache at every commit, although most segments stay. What is kept here
 * includes deleted documents, so it holds for as long as the segment exists. After a commit, only
 * the new segments are searched.
 */
final class FilterBuilder {
  /** A filter is kept once it has been asked for more often than this. Many never repeat. */
  private static final double MIN_REQUESTS = 1;

  /** For how many segments a filter was searched, and for how many its kept matches served. */
  final LongAdder segmentsSearched = new LongAdder();

  final LongAdder segmentsReused = new LongAdder();

  private final SegmentCache<Query, RecordedMatches> kept;

  FilterBuilder(SegmentCache<Query, RecordedMatches> kept) {

    this.kept = kept;
  }

  /**
   * @param requests how often the filter has been asked for recently
   * @throws DeclinedException if Solr should build the set
   */
  DocSet build(SolrIndexSearcher searcher, Query filter, double requests, SearchContext context)
      throws IOException {

    Evaluator evaluator = Evaluator.plan(searcher, asLuceneQuery(filter), false, context);
    if (!evaluator.dependsOnSegmentAlone() && SolrApi.mayIgnoreSimilarity()) {
      // The filter may hold a score, which Solr would then compute otherwise.
      throw new DeclinedException(DeclinedException.Cause.SIMILARITY, null);
    }
    DocSetConsumer matches = new DocSetConsumer(searcher);
    List<MatchConsumer> consumers = List.of(matches);
    for (LeafReaderContext segment : searcher.getLeafContexts()) {
      RecordedMatches recorded = kept.get(segment.reader(), filter);
      (recorded == null ? segmentsSearched : segmentsReused).increment();
      if (recorded == null && requests > MIN_REQUESTS && evaluator.dependsOnSegmentAlone()) {
        long start = System.nanoTime();
        recorded = evaluator.record(segment);
        long bytes = recorded.ramBytesUsed() + RamUsageEstimator.sizeOf(filter);
        kept.put(
            segment.reader(),
            filter,
            recorded,
            bytes,
            (double) (System.nanoTime() - start),
            requests);
      }
      if (recorded == null) {
        evaluator.search(segment, consumers);
      } else {
        evaluator.replay(recorded, segment, consumers);
      }
    }
    return matches.toDocSet();
  }

  /** Solr's own range of strings would look itself up in the filter cache. */
  private static Query asLuceneQuery(Query filter) {
    return filter instanceof SolrRangeQuery range
        ? new TermRangeQuery(
            range.getField(),
            range.getLower(),
            range.getUpper(),
            range.includeLower(),
            range.includeUpper())
        : filter;
  }
}
