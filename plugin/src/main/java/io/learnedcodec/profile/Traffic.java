// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

/**
 * The distribution of one field's lookups over its keys, which are numbered from 0.
 *
 * @lucene.internal
 */
public abstract sealed class Traffic permits TermTraffic, PointTraffic {
  final KeyTable table;

  Traffic(KeyTable table) {
    this.table = table;
  }

  /** The number of keys. */
  public final int size() {
    return table.size();
  }

  /** The summed weight of the lookups of key {@code i}. Always positive. */
  public final double weight(int i) {
    return table.weight(i);
  }

  /** The weight of all lookups, including those whose keys were evicted to save memory. */
  public final double totalWeight() {
    return table.totalWeight();
  }

  /** The weight of the lightest key, or 0 if there is none. */
  public final double minWeight() {
    return table.minWeight();
  }

  /** The weight of the heaviest key, or 0 if there is none. */
  public final double maxWeight() {
    return table.maxWeight();
  }

  /** The share of the field's lookups that ask for key {@code i}. The shares sum to at most 1. */
  public final double probability(int i) {
    return table.weight(i) / table.totalWeight();
  }

  /**
   * Returns the entropy of the known keys in bits. It is a lower bound on the mean number of steps
   * of any comparison-based search.
   */
  public final double entropy() {
    double known = 0;
    for (int i = 0; i < size(); i++) {
      known += weight(i);
    }
    double nats = 0;
    for (int i = 0; i < size(); i++) {
      double p = weight(i) / known;
      if (p > 0) {
        nats -= p * Math.log(p);
      }
    }
    return nats / Math.log(2);
  }
}
