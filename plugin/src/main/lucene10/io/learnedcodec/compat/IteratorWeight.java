// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A weight that gives one score to the documents of an iterator.
 *
 * @lucene.internal
 */
public abstract class IteratorWeight extends ConstantScoreWeight {
  private final ScoreMode mode;

  protected IteratorWeight(Query query, float score, ScoreMode mode) {
    super(query, score);
    this.mode = mode;
  }

  /** A new iterator, or null if nothing matches in the segment. */
  protected abstract @Nullable DocIdSetIterator iterator(LeafReaderContext segment)
      throws IOException;

  @Override
  public final @Nullable ScorerSupplier scorerSupplier(LeafReaderContext segment)
      throws IOException {
    DocIdSetIterator docs = iterator(segment);
    return docs == null
        ? null
        : new DefaultScorerSupplier(new ConstantScoreScorer(score(), mode, docs));
  }
}
