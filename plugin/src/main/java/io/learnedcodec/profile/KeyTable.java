// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.RamUsageEstimator;

/** One field's keys in ascending order with their counts, packed into four arrays. Immutable. */
final class KeyTable {
  static final KeyTable EMPTY = new Appender(0).finish(0);

  private final byte[] bytes;
  private final int[] starts;
  private final double[] weights;
  private final int[] requests;
  private final double totalWeight;
  private final double minWeight;
  private final double maxWeight;

  private KeyTable(Appender from, double totalWeight) {
    this.bytes = ArrayUtil.copyOfSubArray(from.bytes, 0, from.starts[from.size]);
    this.starts = from.starts;
    this.weights = from.weights;
    this.requests = from.requests;
    this.totalWeight = totalWeight;
    this.minWeight = Arrays.stream(weights).min().orElse(0);
    this.maxWeight = Arrays.stream(weights).max().orElse(0);
  }

  int size() {
    return weights.length;
  }

  /** Returns key {@code i} without copying it. The caller must not modify its bytes. */
  BytesRef key(int i) {
    return new BytesRef(bytes, starts[i], starts[i + 1] - starts[i]);
  }

  double weight(int i) {
    return weights[i];
  }

  /** Returns a key's weight, or 0 if the table lacks it. */
  double weightOf(BytesRef key) {
    int low = 0;
    int high = size() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = key(middle).compareTo(key);
      if (order == 0) {
        return weights[middle];
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return 0;
  }

  int requests(int i) {
    return requests[i];
  }

  /** Returns the weight of all lookups, including those whose keys were evicted to save memory. */
  double totalWeight() {
    return totalWeight;
  }

  double minWeight() {
    return minWeight;
  }

  double maxWeight() {
    return maxWeight;
  }

  long ramBytesUsed() {
    return RamUsageEstimator.sizeOf(bytes)
        + RamUsageEstimator.sizeOf(starts)
        + RamUsageEstimator.sizeOf(weights)
        + RamUsageEstimator.sizeOf(requests);
  }

  /** Builds a table from a known number of keys, which must be appended in ascending order. */
  static final class Appender {
    private final int[] starts;
    private final double[] weights;
    private final int[] requests;
    private byte[] bytes = BytesRef.EMPTY_BYTES;
    private int size;

    Appender(int keys) {
      starts = new int[keys + 1];
      weights = new double[keys];
      requests = new int[keys];
    }

    void append(BytesRef key, double weight, int seenInRequests) {
      int start = starts[size];
      bytes = ArrayUtil.grow(bytes, start + key.length);
      System.arraycopy(key.bytes, key.offset, bytes, start, key.length);
      weights[size] = weight;
      requests[size] = seenInRequests;
      starts[++size] = start + key.length;
    }

    KeyTable finish(double totalWeight) {
      assert size == weights.length;
      return new KeyTable(this, totalWeight);
    }
  }
}
