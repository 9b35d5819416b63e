// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;

/**
 * A scorer that is given its weight, which Lucene 10 no longer keeps.
 *
 * @lucene.internal
 */
public abstract class WeightScorer extends Scorer {
  protected WeightScorer(Weight weight) {}
}
