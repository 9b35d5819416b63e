// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import io.learnedcodec.solr.compat.Gauges;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.jspecify.annotations.Nullable;

/** What the component has done since its core was loaded. */
final class SearchCounts {
  private final Map<Outcome, LongAdder> outcomes = new EnumMap<>(Outcome.class);
  private final LongAdder checked = new LongAdder();
  private volatile @Nullable String difference;

  SearchCounts() {
    for (Outcome outcome : Outcome.values()) {
      outcomes.put(outcome, new LongAdder());
    }
  }

  void count(Outcome outcome) {
    adder(outcome).increment();
  }

  void countCheck() {
    checked.increment();
  }

  /** Records that a check failed, which holds until the core is reloaded. */
  void switchOff(String what) {
    difference = what;
  }

  boolean isSwitchedOff() {
    return difference != null;
  }

  NamedList<Object> describe() {
    NamedList<Object> passedOn = new SimpleOrderedMap<>();
    outcomes.forEach(
        (outcome, count) -> {
          if (outcome != Outcome.SERVED && count.sum() > 0) {
            passedOn.add(outcome.key(), count.sum());
          }
        });
    NamedList<Object> counts = new SimpleOrderedMap<>();
    counts.add("served", adder(Outcome.SERVED).sum());
    counts.add("passedOn", passedOn);
    counts.add("checked", checked.sum());
    counts.add("switchedOff", isSwitchedOff());
    if (isSwitchedOff()) {
      counts.add("difference", difference);
    }
    return counts;
  }

  void register(Gauges gauges) {
    outcomes.forEach(
        (outcome, count) -> {
          String name = outcome == Outcome.SERVED ? "served" : "passedOn_" + outcome.key();
          gauges.add(name, count::sum);
        });
    gauges.add("checked", checked::sum);
    gauges.add("switchedOff", () -> isSwitchedOff() ? 1 : 0);
  }

  private LongAdder adder(Outcome outcome) {
    return Objects.requireNonNull(outcomes.get(outcome));
  }
}
