// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import io.learnedcodec.cli.replay.Latency;
import io.learnedcodec.cli.replay.Speedup;
import io.learnedcodec.cli.replay.Timings;
import io.learnedcodec.cli.replay.Variant;

/**
 * How fast one kind of request ran.
 *
 * @param timed how often a request of this kind was timed on each copy
 * @param speedup learned against stock, which is the product of the next three
 * @param component the query component on stock segments against stock
 * @param codec the copy with no profile against the component alone
 * @param learning learned against the copy with no profile
 * @param layout the copy with no profile against stock: all that needs no training
 */
public record Speed(
    String kind,
    int timed,
    Times stock,
    Times componentOnly,
    Times noProfile,
    Times learned,
    Speedup speedup,
    Speedup component,
    Speedup codec,
    Speedup learning,
    Speedup layout) {

  /** The throughput of one client, and the percentiles of its waits. */
  public record Times(double perSecond, double p50Millis, double p95Millis, double p99Millis) {
    private static Times of(Latency latency, int operations) {
      return new Times(
          latency.perSecond() * operations,
          latency.millisAt(0.5) / operations,
          latency.millisAt(0.95) / operations,
          latency.millisAt(0.99) / operations);
    }
  }

  /** Sums up timings in which each request was a batch of so many operations. */
  static Speed of(String kind, Timings<Variant> timings, int operations) {
    return new Speed(
        kind,
        timings.size() * operations,
        Times.of(timings.latency(Variant.STOCK), operations),
        Times.of(timings.latency(Variant.COMPONENT), operations),
        Times.of(timings.latency(Variant.UNTRAINED), operations),
        Times.of(timings.latency(Variant.LEARNED), operations),
        timings.speedup(Variant.STOCK, Variant.LEARNED),
        timings.speedup(Variant.STOCK, Variant.COMPONENT),
        timings.speedup(Variant.COMPONENT, Variant.UNTRAINED),
        timings.speedup(Variant.UNTRAINED, Variant.LEARNED),
        timings.speedup(Variant.STOCK, Variant.UNTRAINED));
  }

  Times times(Variant variant) {
    return switch (variant) {
      case STOCK -> stock;
      case COMPONENT -> componentOnly;
      case UNTRAINED -> noProfile;
      case LEARNED -> learned;
    };
  }
}
