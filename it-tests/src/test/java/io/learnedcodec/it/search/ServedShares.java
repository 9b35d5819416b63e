// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collection;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;

/** Counts, for each feature, how many of the requests that used it the component served. */
public final class ServedShares {
  private static final String ALL = "all";

  /** Below this, a feature's share is chance, the more so as one request has many features. */
  private static final int ENOUGH = 20;

  private final Map<String, IntSummaryStatistics> byFeature = new TreeMap<>();

  public void add(Collection<String> features, boolean served) {
    add(ALL, served);
    features.forEach(feature -> add(feature, served));
  }

  private void add(String feature, boolean served) {
    byFeature.computeIfAbsent(feature, unused -> new IntSummaryStatistics()).accept(served ? 1 : 0);
  }

  /** No share is whole, since the component steps aside where Lucene would be faster. */
  public void assertMostWereServed() {
    assertTrue(byFeature.get(ALL).getAverage() > 0.8, this::toString);
    byFeature.forEach(
        (feature, served) ->
            assertTrue(
                served.getCount() < ENOUGH || served.getAverage() > 0.5,
                () -> feature + " is seldom served. " + this));
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("Served:");
    byFeature.forEach(
        (feature, served) ->
            text.append("\n  " + feature + ": " + served.getSum() + " of " + served.getCount()));
    return text.toString();
  }
}
