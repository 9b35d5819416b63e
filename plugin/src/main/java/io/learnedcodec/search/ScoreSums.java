// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.util.Arrays;

/**
 * Combines the scores of several clauses for each document of a batch, with the arithmetic of
 * Lucene's scorers: floats are added as doubles, and the sum is rounded to a float once. Such a sum
 * is exact unless the scores differ by a factor of about a hundred million, so the order of the
 * clauses does not matter. Lucene relies on the same.
 *
 * <p>Rounding never turns a larger input into a smaller result. So the same arithmetic turns upper
 * bounds on the clauses' scores into an upper bound on the combined score.
 */
final class ScoreSums {
  /** The documents that are being scored. */
  final WindowBits docs = new WindowBits();

  private double[] sums = new double[0];
  private float[] maxima = new float[0];

  /** Adds the scores that a clause has left in the batch. */
  void add(ScoreBatch batch) {
    double[] into = sums(batch);
    for (int i = 0; i < batch.size; i++) {
      into[batch.index(batch.slots[i])] += batch.scores[i];
    }
  }

  /** Rounds the sums so far to floats, as a nested scorer of Lucene does. */
  void round(ScoreBatch batch) {
    double[] values = sums(batch);
    batch.select(docs, docs);
    for (int i = 0; i < batch.size; i++) {
      int index = batch.index(batch.slots[i]);
      values[index] = (float) values[index];
    }
  }

  /** Moves the sums into the batch, and empties them. */
  void drain(ScoreBatch batch) {
    double[] values = sums(batch);
    batch.select(docs, docs);
    for (int i = 0; i < batch.size; i++) {
      int index = batch.index(batch.slots[i]);
      batch.scores[i] = (float) values[index];
      values[index] = -0.0;
    }
  }

  /** Takes in a clause of a dismax: the best score is kept apart, and the others are added. */
  void addToDisMax(ScoreBatch batch) {
    double[] others = sums(batch);
    float[] best = maxima(batch);
    for (int i = 0; i < batch.size; i++) {
      int index = batch.index(batch.slots[i]);
      float score = batch.scores[i];
      float max = best[index];
      boolean isBest = score >= max;
      others[index] += isBest ? max : score;
      best[index] = isBest ? score : max;
    }
  }

  /** Moves the scores of a dismax into the batch, and empties the sums. */
  void drainDisMax(ScoreBatch batch, float tieBreaker) {
    double[] others = sums(batch);
    float[] best = maxima(batch);
    batch.select(docs, docs);
    for (int i = 0; i < batch.size; i++) {
      int index = batch.index(batch.slots[i]);
      batch.scores[i] = disMax(best[index], others[index], tieBreaker);
      others[index] = -0.0;
      best[index] = -0f;
    }
  }

  static float disMax(float best, double others, float tieBreaker) {
    return (float) (best + others * tieBreaker);
  }

  /**
   * An empty sum is negative zero, which changes no score that is added to it. So a result is
   * negative zero only if all its parts are, and {@link Ranking} can detect that.
   */
  private double[] sums(ScoreBatch batch) {
    if (sums.length < batch.capacity()) {
      sums = new double[batch.capacity()];
      Arrays.fill(sums, -0.0);
    }
    return sums;
  }

  private float[] maxima(ScoreBatch batch) {
    if (maxima.length < batch.capacity()) {
      maxima = new float[batch.capacity()];
      Arrays.fill(maxima, -0f);
    }
    return maxima;
  }
}
