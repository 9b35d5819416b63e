// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

/** Gives every match of a clause the same score. */
final class ConstantScoreClause extends WrapperClause {
  private final float score;

  ConstantScoreClause(Clause inner, float score) {
    super(inner);
    this.score = score;
    traits.add(Trait.OPENS_UNLIKE_LUCENE);
  }

  @Override
  float computeMaxScore() {
    return score;
  }

  @Override
  void score(WindowBits docs, ScoreBatch batch) {
    batch.select(docs, matches);
    batch.fill(score);
  }
}
