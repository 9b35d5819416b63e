// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.queries.function.FunctionScoreQuery;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies a clause's score by a function of the document, as {@link
 * FunctionScoreQuery#boostByValue} does. The function has no known maximum, so it is computed for
 * every match. The clause inside is scored exactly only where the product can be competitive.
 */
final class BoostedClause extends WrapperClause {
  private final DoubleValuesSource product;
  private final float boost;
  private final IndexSearcher searcher;
  private final FunctionValuesCache factors;
  private final ScoreOfOne scoreOfOne = new ScoreOfOne();
  private final WindowBits essentialDocs = new WindowBits();
  private final WindowBits otherDocs = new WindowBits();
  private DoubleValues values = DoubleValues.EMPTY;
  private @Nullable EssentialClauses essentials;

  /** The highest factor so far. */
  private double maxFactor;

  /**
   * @param product the query's source, which gives the score times the factor
   */
  BoostedClause(
      Clause inner,
      DoubleValuesSource product,
      float boost,
      IndexSearcher searcher,
      SearchContext context) {
    super(inner);
    this.product = product;
    this.boost = boost;
    this.searcher = searcher;
    this.factors = new FunctionValuesCache(context);
    traits.add(Trait.PER_DOCUMENT);
  }

  @Override
  boolean open(LeafReaderContext segment) throws IOException {
    if (!super.open(segment)) {
      return false;
    }
    values = product.rewrite(searcher).getValues(segment, scoreOfOne);
    return true;
  }

  @Override
  void matchOptional(int base, WindowBits docs) throws IOException {
    inner.matchOptional(base, docs);
  }

  @Override
  float computeMaxScore() throws IOException {
    essentials = new EssentialClauses(inner);
    return Float.POSITIVE_INFINITY;
  }

  @Override
  void score(WindowBits docs, ScoreBatch batch) throws IOException {
    batch.select(docs, matches);
    double[] factor = factors.get(batch, this::factorOf);
    if (batch.precision == ScoreBatch.Precision.MAX_SCORES) {
      boundInner(docs, batch);
    } else {
      inner.score(docs, batch);
    }
    for (int i = 0; i < batch.size; i++) {
      double score = batch.scores[i] * factor[batch.index(batch.slots[i])];
      batch.scores[i] = score >= 0 ? (float) (score * boost) : 0;
    }
  }

  /**
   * Gives one cheap bound to all documents that match only the weak leaves inside. The factors seen
   * so far decide which leaves those are. That is a guess, but the bound holds for any choice.
   */
  private void boundInner(WindowBits docs, ScoreBatch batch) throws IOException {
    EssentialClauses leaves = Objects.requireNonNull(essentials);
    if (maxFactor * boost > 0) {
      leaves.update((float) (batch.minCompetitiveScore / (maxFactor * boost)));
    }
    WindowBits essential = leaves.select(docs, essentialDocs);
    inner.score(essential, batch);
    if (essential != docs) {
      int first = batch.size;
      batch.selectMore(otherDocs.subtract(docs, essential), matches);
      Arrays.fill(batch.scores, first, batch.size, leaves.maxScoreOfOthers());
      batch.isExact = false;
    }
  }

  private double factorOf(int doc) throws IOException {
    scoreOfOne.reads = 0;
    double factor = values.advanceExact(doc) ? values.doubleValue() : 0;
    if (scoreOfOne.reads > 1) {
      // The product itself reads the score once.
      throw new DeclinedException(DeclinedException.Cause.NO_GAIN, "a boost that reads the score");
    }
    if (factor > maxFactor) {
      maxFactor = factor;
    }
    return factor;
  }

  /** Stands in for the clause's score, which makes the product equal to the factor. */
  private static final class ScoreOfOne extends DoubleValues {
    int reads;

    @Override
    public double doubleValue() {
      reads++;
      return 1;
    }

    @Override
    public boolean advanceExact(int doc) {
      return true;
    }
  }
}
