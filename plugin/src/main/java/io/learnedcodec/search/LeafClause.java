// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.List;

/** A clause whose score does not come from other clauses. */
abstract class LeafClause extends Clause {
  /** The highest score in the open segment. It is set by {@link #startScoring}. */
  float maxScore;

  /** Whether {@link EssentialClauses} counts this leaf as essential. */
  boolean isEssential;

  /** Returns an upper bound on the scores in the open segment, which may be infinite. */
  abstract float computeMaxScore() throws IOException;

  @Override
  final void startScoring(List<LeafClause> leaves) throws IOException {
    maxScore = computeMaxScore();
    leaves.add(this);
  }

  @Override
  final float maxScoreWithoutEssentials() {
    return isEssential ? 0 : maxScore;
  }

  @Override
  final void addEssentialMatches(WindowBits union) {
    if (isEssential) {
      union.or(matches);
    }
  }
}
