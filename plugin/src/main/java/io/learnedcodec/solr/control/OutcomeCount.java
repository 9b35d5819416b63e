// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.control;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.jspecify.annotations.Nullable;

/** How often a stage had one outcome, how long that took, and with which details. */
final class OutcomeCount {
  /** Requests can name any number of fields, so later details share the entry {@link #OTHERS}. */
  static final int MAX_DETAILS = 16;

  static final String OTHERS = "(others)";

  private static final int MAX_DETAIL_LENGTH = 200;

  private final LongAdder count = new LongAdder();
  private final LongAdder nanos = new LongAdder();
  private final Map<String, LongAdder> details = new ConcurrentHashMap<>();

  void add(long elapsedNanos, @Nullable String detail) {
    count.increment();
    nanos.add(elapsedNanos);
    if (detail != null) {
      String cut = detail.substring(0, Math.min(detail.length(), MAX_DETAIL_LENGTH));
      String key = details.size() < MAX_DETAILS || details.containsKey(cut) ? cut : OTHERS;
      details.computeIfAbsent(key, absent -> new LongAdder()).increment();
    }
  }

  long count() {
    return count.sum();
  }

  /** The total time in milliseconds, to the microsecond. */
  double millis() {
    return Math.round(nanos.sum() / 1e3) / 1e3;
  }

  NamedList<Object> details() {
    NamedList<Object> sorted = new SimpleOrderedMap<>();
    new TreeMap<>(details).forEach((detail, times) -> sorted.add(detail, times.sum()));
    return sorted;
  }
}
