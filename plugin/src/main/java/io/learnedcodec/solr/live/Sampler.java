// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.live;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Picks the requests to learn from. It takes the first requests of each minute, so that a core with
 * little traffic misses nothing, and a random share of the rest. A sample's weight is the inverse
 * of its chance of being picked, so the counts are unbiased.
 *
 * @lucene.internal
 */
public final class Sampler {
  static final int TAKEN_EACH_MINUTE = 100;

  private final double rate;
  private final AtomicInteger taken = new AtomicInteger();
  private volatile long minute;

  public Sampler(double rate) {
    this.rate = rate;
  }

  /** Returns the weight of a request that arrives now, or 0 if it is not sampled. */
  public double weigh(long nanoTime) {
    if (rate == 0) {
      return 0;
    }
    long now = TimeUnit.NANOSECONDS.toMinutes(nanoTime);
    if (now != minute) {
      // A race here is harmless: a few more requests are sampled, each with the correct weight.
      minute = now;
      taken.set(0);
    }
    if (taken.get() < TAKEN_EACH_MINUTE) {
      taken.incrementAndGet();
      return 1;
    }
    return ThreadLocalRandom.current().nextDouble() < rate ? 1 / rate : 0;
  }
}
