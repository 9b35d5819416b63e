// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import io.learnedcodec.cli.replay.Latency;
import io.learnedcodec.cli.replay.Speedup;
import io.learnedcodec.cli.replay.Timings;
import io.learnedcodec.cli.replay.Variant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How fast one kind of request ran. What needs the codec is null if only the one line was measured.
 *
 * @param timed how often a request of this kind was timed on each copy
 * @param speedup the last copy against stock, which is the product of the next three
 * @param component the one line against stock
 * @param codec the untrained codec against the one line
 * @param learning the trained codec against the untrained one
 * @param layout the untrained codec against stock: all that needs no training
 * @param trainedCodec the trained codec against the one line
 */
public record Speed(
    String kind,
    int timed,
    Times stock,
    Times componentOnly,
    @Nullable Times noProfile,
    @Nullable Times learned,
    Speedup speedup,
    Speedup component,
    @Nullable Speedup codec,
    @Nullable Speedup learning,
    @Nullable Speedup layout,
    @Nullable Speedup trainedCodec) {

  /** The throughput of one client, and the percentiles of its latency. */
  public record Times(double perSecond, double p50Millis, double p95Millis, double p99Millis) {
    /** Commits between the searches lower the throughput, but are not in the percentiles. */
    private static Times of(Timings<Variant> timings, Variant variant, int operations) {
      Timings<Variant> requests = withoutCommits(timings);
      Latency latency = requests.latency(variant);
      return new Times(
          1e9 * requests.size() * operations / timings.totalNanos(variant),
          latency.millisAt(0.5) / operations,
          latency.millisAt(0.95) / operations,
          latency.millisAt(0.99) / operations);
    }

    double meanMillis() {
      return 1000 / perSecond;
    }
  }

  /** Summarizes timings in which each request was a batch of {@code operations}. */
  static Speed of(String kind, Timings<Variant> timings, List<Variant> copies, int operations) {
    boolean hasCodec = copies.contains(Variant.LEARNED);
    return new Speed(
        kind,
        withoutCommits(timings).size() * operations,
        Times.of(timings, Variant.STOCK, operations),
        Times.of(timings, Variant.COMPONENT, operations),
        hasCodec ? Times.of(timings, Variant.UNTRAINED, operations) : null,
        hasCodec ? Times.of(timings, Variant.LEARNED, operations) : null,
        timings.speedup(Variant.STOCK, copies.get(copies.size() - 1)),
        timings.speedup(Variant.STOCK, Variant.COMPONENT),
        hasCodec ? timings.speedup(Variant.COMPONENT, Variant.UNTRAINED) : null,
        hasCodec ? timings.speedup(Variant.UNTRAINED, Variant.LEARNED) : null,
        hasCodec ? timings.speedup(Variant.STOCK, Variant.UNTRAINED) : null,
        hasCodec ? timings.speedup(Variant.COMPONENT, Variant.LEARNED) : null);
  }

  /** The commits are a kind of their own too, and that kind has nothing else. */
  private static Timings<Variant> withoutCommits(Timings<Variant> timings) {
    return timings.searches().size() > 0 ? timings.searches() : timings;
  }

  /** Returns the copies that were measured. */
  List<Variant> copies() {
    return learned == null ? List.of(Variant.STOCK, Variant.COMPONENT) : List.of(Variant.values());
  }

  Times times(Variant copy) {
    return Objects.requireNonNull(
        switch (copy) {
          case STOCK -> stock;
          case COMPONENT -> componentOnly;
          case UNTRAINED -> noProfile;
          case LEARNED -> learned;
        });
  }

  /** Returns the speed of a copy with the plugin against stock. */
  Speedup againstStock(Variant copy) {
    return switch (copy) {
      case STOCK -> throw new IllegalArgumentException("stock is the baseline");
      case COMPONENT -> component;
      case UNTRAINED -> Objects.requireNonNull(layout);
      case LEARNED -> speedup;
    };
  }

  /** Returns the speed of a copy with the plugin against the copy before it. */
  Speedup againstPrevious(Variant copy) {
    return switch (copy) {
      case STOCK, COMPONENT -> againstStock(copy);
      case UNTRAINED -> Objects.requireNonNull(codec);
      case LEARNED -> Objects.requireNonNull(learning);
    };
  }
}
