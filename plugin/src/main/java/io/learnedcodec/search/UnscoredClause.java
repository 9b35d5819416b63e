// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

/** A clause that only matches. {@link ConstantScoreClause} wraps it where a score is needed. */
abstract class UnscoredClause extends LeafClause {
  @Override
  final float computeMaxScore() {
    throw new IllegalStateException(getClass().getSimpleName() + " has no scores");
  }

  @Override
  final void score(WindowBits docs, ScoreBatch batch) {
    throw new IllegalStateException(getClass().getSimpleName() + " has no scores");
  }
}
