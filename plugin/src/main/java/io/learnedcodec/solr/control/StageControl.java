// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.control;

import java.lang.invoke.MethodHandles;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.handler.component.ResponseBuilder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts what one {@link Stage} has served and passed on since its core was loaded.
 *
 * @lucene.internal
 */
public final class StageControl {
  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());

  private record PassedOn(Reason reason, OutcomeCount total) {}

  private final SearchControl control;
  private final Stage stage;
  private final OutcomeCount served = new OutcomeCount();
  private final Map<String, PassedOn> passedOn = new ConcurrentHashMap<>();
  private final LongAdder checked = new LongAdder();
  private final AtomicBoolean hasLoggedFailure = new AtomicBoolean();

  StageControl(SearchControl control, Stage stage) {
    this.control = control;
    this.stage = stage;
    control.addGauge(stage.gaugePrefix + "served", served::count);
    control.addGauge(stage.gaugePrefix + "servedMillis", served::millis);
    control.addGauge(stage.gaugePrefix + "passedOnMillis", this::passedOnMillis);
    control.addGauge(stage.gaugePrefix + "checked", checked::sum);
  }

  /** Starts this stage's part of a request. */
  public StageRun begin(ResponseBuilder rb) {
    return new StageRun(control, this, rb);
  }

  /**
   * Counts one piece of work. This is for work that belongs to no request, such as autowarming. A
   * request uses {@link StageRun#record}.
   *
   * @param reason why the work was passed on, or null if it was served
   */
  public void count(@Nullable Reason reason, long nanos) {
    if (reason == null) {
      served.add(nanos, null);
    } else {
      totalOf(reason).add(nanos, reason.detail());
    }
  }

  /**
   * Reports that our code failed where Solr's then succeeded. Only the first failure is logged.
   *
   * @return the reason to count
   */
  public Reason failed(Exception failure) {
    if (!hasLoggedFailure.getAndSet(true)) {
      log.warn(
          "Solr answered a request after the learned {} failed. Later failures are only counted.",
          stage.statusKey,
          failure);
    }
    return CommonReason.FAILED.withDetail(failure.getClass().getName());
  }

  Stage stage() {
    return stage;
  }

  void declare(Reason[] reasons) {
    for (Reason reason : reasons) {
      control.addGauge(stage.gaugePrefix + "passedOn_" + reason.key(), totalOf(reason)::count);
    }
  }

  void countCheck() {
    checked.increment();
  }

  private OutcomeCount totalOf(Reason reason) {
    PassedOn known = passedOn.get(reason.key());
    if (known == null) {
      known =
          passedOn.computeIfAbsent(reason.key(), key -> new PassedOn(reason, new OutcomeCount()));
    }
    return known.total();
  }

  private double passedOnMillis() {
    return passedOn.values().stream().mapToDouble(entry -> entry.total().millis()).sum();
  }

  NamedList<Object> describe() {
    List<PassedOn> seen =
        passedOn.values().stream()
            .filter(entry -> entry.total().count() > 0)
            .sorted(Comparator.comparing(entry -> entry.reason().key()))
            .toList();
    NamedList<Object> counts = new SimpleOrderedMap<>();
    seen.forEach(entry -> counts.add(entry.reason().key(), entry.total().count()));
    NamedList<Object> section = new SimpleOrderedMap<>();
    section.add("served", served.count());
    section.add("servedMillis", served.millis());
    section.add("passedOn", counts);
    section.add("reasons", seen.stream().map(StageControl::describe).toList());
    section.add("checked", checked.sum());
    return section;
  }

  private static NamedList<Object> describe(PassedOn entry) {
    Reason reason = entry.reason();
    NamedList<Object> row = new SimpleOrderedMap<>();
    row.add("reason", reason.key());
    row.add("count", entry.total().count());
    row.add("millis", entry.total().millis());
    row.add("harmless", reason.isHarmless());
    if (reason.remedy() != null) {
      row.add("remedy", reason.remedy());
    }
    NamedList<Object> details = entry.total().details();
    if (details.size() > 0) {
      row.add("details", details);
    }
    return row;
  }
}
