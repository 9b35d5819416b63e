// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.IteratorWeight;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.RoaringDocIdSet;
import org.jspecify.annotations.Nullable;

/**
 * The weights of clauses that match through their own scorers. Such a clause is asked again when a
 * hit is scored, and must not repeat its dear work then: a join, or the expansion of a wildcard.
 */
final class SharedWeights {
  /** All that a weight is made from. Equal queries can differ in the statistics they come with. */
  record Key(Query query, ScoreMode mode, float boost) {
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && query == that.query
          && mode == that.mode
          && Float.compare(boost, that.boost) == 0;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(query);
    }
  }

  private final IndexSearcher searcher;
  private final Map<Key, Weight> weights = new HashMap<>();

  SharedWeights(IndexSearcher searcher) {
    this.searcher = searcher;
  }

  Weight get(Key key) throws IOException {
    Weight weight = weights.get(key);
    if (weight == null) {
      weight = searcher.createWeight(key.query(), key.mode(), key.boost());
      // Lucene does not export the classes that a wildcard is rewritten to.
      if (key.query()
          .getClass()
          .getName()
          .startsWith(MultiTermQuery.class.getName() + "ConstantScore")) {
        weight = new ExpandedOnce(key, weight);
      }
      weights.put(key, weight);
    }
    return weight;
  }

  /** A query that stands for the clause, and takes its weight from here. */
  Query standIn(Query clause) {
    return new StandIn(clause) {
      @Override
      public Weight createWeight(IndexSearcher ignored, ScoreMode mode, float boost)
          throws IOException {
        return get(new Key(this.clause, mode, boost));
      }
    };
  }

  /** Keeps the last segment's matches, in no more memory than Lucene took to find them. */
  private static final class ExpandedOnce extends IteratorWeight {
    private final Weight inner;
    private @Nullable LeafReaderContext segment;
    private DocIdSet matches = DocIdSet.EMPTY;

    ExpandedOnce(Key key, Weight inner) {
      super(key.query(), key.boost(), key.mode());
      this.inner = inner;
    }

    @Override
    protected @Nullable DocIdSetIterator iterator(LeafReaderContext context) throws IOException {
      if (context != segment) {
        matches = expand(context);
        segment = context;
      }
      DocIdSetIterator iterator = matches.iterator();
      return iterator == null || iterator.cost() == 0 ? null : iterator;
    }

    private DocIdSet expand(LeafReaderContext context) throws IOException {
      Scorer scorer = inner.scorer(context);
      if (scorer == null) {
        return DocIdSet.EMPTY;
      }
      return new RoaringDocIdSet.Builder(context.reader().maxDoc()).add(scorer.iterator()).build();
    }

    @Override
    public boolean isCacheable(LeafReaderContext context) {
      return false;
    }
  }
}
