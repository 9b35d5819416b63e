// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import java.util.Arrays;

/** The distribution of one copy's times. */
public final class Latency {
  private final long[] sortedNanos;

  /** Takes the array over. */
  public Latency(long[] nanos) {
    this.sortedNanos = nanos;
    Arrays.sort(nanos);
  }

  /** The time in milliseconds within which this share of the requests, from 0 to 1, finished. */
  public double millisAt(double share) {
    int rank = (int) Math.ceil(share * sortedNanos.length);
    return sortedNanos[Math.max(1, rank) - 1] / 1e6;
  }

  /** The throughput of one client that sends its next request as soon as it has an answer. */
  public double perSecond() {
    return 1e9 / Arrays.stream(sortedNanos).average().orElseThrow();
  }
}
