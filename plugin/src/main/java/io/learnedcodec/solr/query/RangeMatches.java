// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.DocSetUtil;
import org.apache.solr.search.SolrIndexSearcher;

/**
 * The matches of one or more ranges on point fields. Lucene builds a bit set for a wide range,
 * which Solr would read one document at a time into another; this copies it by words.
 */
final class RangeMatches implements FilterMatches {
  private record Part(LeafReaderContext segment, ScorerSupplier scorer) {}

  private final SolrIndexSearcher searcher;
  private final List<Part> parts = new ArrayList<>();

  RangeMatches(SolrIndexSearcher searcher, List<PointRangeQuery> ranges) throws IOException {
    this.searcher = searcher;
    for (PointRangeQuery range : ranges) {
      Weight weight = range.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
      for (LeafReaderContext segment : searcher.getLeafContexts()) {
        ScorerSupplier scorer = weight.scorerSupplier(segment);
        if (scorer != null) {
          parts.add(new Part(segment, scorer));
        }
      }
    }
  }

  /** The ranges of which {@code query} is the union, or none if it is anything else. */
  static List<PointRangeQuery> rangesOf(Query query) {
    if (query instanceof PointRangeQuery range) {
      return List.of(range);
    } else if (query instanceof IndexOrDocValuesQuery either) {
      return rangesOf(either.getIndexQuery());
    } else if (query instanceof BooleanQuery any && any.getMinimumNumberShouldMatch() <= 1) {
      List<PointRangeQuery> all = new ArrayList<>();
      for (BooleanClause clause : any) {
        List<PointRangeQuery> ranges = rangesOf(LuceneApi.query(clause));
        if (ranges.isEmpty() || LuceneApi.occur(clause) != BooleanClause.Occur.SHOULD) {
          return List.of();
        }
        all.addAll(ranges);
      }
      return all;
    }
    return List.of();
  }

  /** Few matches make no bit set to copy. */
  @Override
  public boolean pays() {
    long estimate = parts.stream().mapToLong(part -> part.scorer.cost()).sum();
    return estimate > DocSetUtil.smallSetSize(searcher.maxDoc());
  }

  @Override
  public DocSet toDocSet() throws IOException {
    FixedBitSet[] bySegment = new FixedBitSet[searcher.getLeafContexts().size()];
    for (Part part : parts) {
      FixedBitSet bits = bitsOf(part);
      if (bySegment[part.segment.ord] == null) {
        bySegment[part.segment.ord] = bits;
      } else {
        bySegment[part.segment.ord].or(bits);
      }
    }
    DocSetTally tally = new DocSetTally(searcher);
    for (LeafReaderContext segment : searcher.getLeafContexts()) {
      FixedBitSet bits = bySegment[segment.ord];
      if (bits != null) {
        Bits live = segment.reader().getLiveDocs();
        if (live != null) {
          bits.and(FixedBitSet.copyOf(live));
        }
        tally.add(segment.docBase, bits);
      }
    }
    return tally.toDocSet();
  }

  /** The scorer's own bits if it has them. It is in no cache, so they are free to change. */
  private static FixedBitSet bitsOf(Part part) throws IOException {
    DocIdSetIterator docs = part.scorer.get(Long.MAX_VALUE).iterator();
    FixedBitSet bits = BitSetIterator.getFixedBitSetOrNull(docs);
    if (bits == null) {
      bits = new FixedBitSet(part.segment.reader().maxDoc());
      // It is then a short list or the whole segment, and either knows its exact size.
      if (docs.cost() == bits.length()) {
        bits.set(0, bits.length());
      } else {
        bits.or(docs);
      }
    }
    return bits;
  }
}
