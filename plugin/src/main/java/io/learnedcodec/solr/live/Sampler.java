// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.live;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Picks the requests to learn from: all of the first few in each minute, so that a quiet core
 * misses nothing, and a share of the rest. Weights make up for the others, so counts are unbiased.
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

  /** How many requests the one arriving now stands for, or 0 if it is not picked. */
  public double weigh(long nanoTime) {
    if (rate == 0) {
      return 0;
    }
    long now = TimeUnit.NANOSECONDS.toMinutes(nanoTime);
    if (now != minute) {
      // Threads that race here pick a few requests more, each at its true weight.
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
