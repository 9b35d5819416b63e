// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.queries.function.FunctionQuery;

/** A {@link FunctionQuery}, which matches every document and scores it by a function. */
final class FunctionClause extends WrapperClause {
  private final LazyScorer lucene;
  private final FunctionValuesCache scores;

  FunctionClause(LazyScorer lucene, SearchContext context) {
    super(BitSetClause.allDocs());
    this.lucene = lucene;
    this.scores = new FunctionValuesCache(context);
    traits.add(Trait.PER_DOCUMENT);
  }

  @Override
  boolean open(LeafReaderContext segment) throws IOException {
    return lucene.open(segment) && super.open(segment);
  }

  @Override
  float computeMaxScore() {
    return Float.POSITIVE_INFINITY;
  }

  @Override
  void score(WindowBits docs, ScoreBatch batch) throws IOException {
    batch.select(docs, matches);
    double[] values = scores.get(batch, doc -> lucene.advanceExact(doc) ? lucene.score() : 0);
    for (int i = 0; i < batch.size; i++) {
      batch.scores[i] = (float) values[batch.index(batch.slots[i])];
    }
  }
}
