// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.control;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import org.apache.solr.handler.component.ResponseBuilder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One stage's part of one request. The request's own thread starts it and calls {@link #finish}.
 * Any thread may call the other methods, as {@code facet.threads} needs.
 *
 * @lucene.internal
 */
public final class StageRun {
  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());

  private static final String SERVED = "served";

  private record Outcome(String label, @Nullable Reason reason) {
    String key() {
      return reason == null ? SERVED : reason.key();
    }

    String describe() {
      return reason == null ? SERVED : "passed on: " + reason.key();
    }
  }

  private final SearchControl control;
  private final StageControl stage;
  private final ResponseBuilder rb;
  private final boolean isEnabled;
  private final boolean isCounted;
  private final boolean shouldCheck;
  private final List<Outcome> outcomes = new ArrayList<>();

  StageRun(SearchControl control, StageControl stage, ResponseBuilder rb) {
    this.control = control;
    this.stage = stage;
    this.rb = rb;
    this.isEnabled = rb.req.getParams().getBool(SearchControl.ENABLED, true);
    this.isCounted = UserRequests.isCounted(rb, stage.stage());
    this.shouldCheck = ThreadLocalRandom.current().nextDouble() < control.settings().checkRate();
  }

  /** Returns the reason for which all of the request must be left to Solr, or null. */
  public @Nullable Reason obstacle() {
    if (control.isSwitchedOff()) {
      return CommonReason.SWITCHED_OFF;
    }
    return isEnabled ? null : CommonReason.DISABLED;
  }

  /** Returns true if {@code checkRate} has picked this request to be compared with Solr's code. */
  public boolean shouldCheck() {
    return shouldCheck;
  }

  /**
   * Returns false for work that Solr does on its own account, such as a warming query or a
   * spellcheck's collation. Such work says nothing about what users ask for.
   */
  public boolean isCounted() {
    return isCounted;
  }

  /**
   * Records what became of the search, or of one facet or filter.
   *
   * @param label names the facet or filter in the response's {@code debug} section
   * @param reason why the work was passed on, or null if it was served
   * @param nanos how long it took, in our code and Solr's together
   */
  public void record(String label, @Nullable Reason reason, long nanos) {
    // A failure must not go unnoticed, whoever made the request.
    if (isCounted || (reason != null && reason.key().equals(CommonReason.FAILED.key()))) {
      stage.count(reason, nanos);
    }
    synchronized (outcomes) {
      outcomes.add(new Outcome(label, reason));
    }
  }

  /** Counts one comparison with Solr's own result. */
  public void countCheck() {
    stage.countCheck();
  }

  /** See {@link StageControl#failed}. */
  public Reason failed(Exception failure) {
    return stage.failed(failure);
  }

  /**
   * Switches every stage off until the core is reloaded. The caller must respond with Solr's
   * result.
   *
   * @param whatDiffered a part of the response. It must name no value, since {@code status} shows
   *     it
   * @return the reason to record
   */
  public Reason switchOff(String whatDiffered) {
    control.switchOff(rb.req.getSearcher(), whatDiffered);
    log.error(
        "The learned {} differed from Solr's in {}, so the learned components are off until the core"
            + " is reloaded. Solr's answer was returned. The request: {}",
        stage.stage().statusKey,
        whatDiffered,
        rb.req.getParamString());
    return CommonReason.SWITCHED_OFF;
  }

  /** Writes what was recorded to the {@code debug} section and the request log, if they want it. */
  public void finish() {
    if (outcomes.isEmpty()) {
      return;
    }
    Stage name = stage.stage();
    boolean isSearch = name == Stage.SEARCH;
    if (DebugNotes.areWanted(rb)) {
      DebugNotes.add(rb, name, isSearch ? outcomes.get(0).describe() : labelledOutcomes());
    }
    if (control.settings().logOutcome()) {
      rb.rsp.getToLog().add(name.noteKey, isSearch ? outcomes.get(0).key() : countedOutcomes());
    }
  }

  private List<String> labelledOutcomes() {
    return outcomes.stream().map(outcome -> outcome.label() + ": " + outcome.describe()).toList();
  }

  /** For example {@code method:1,served:7}. It has no space, which would end a value in the log. */
  private String countedOutcomes() {
    Map<String, Integer> counts = new TreeMap<>();
    outcomes.forEach(outcome -> counts.merge(outcome.key(), 1, Integer::sum));
    return counts.entrySet().stream()
        .map(count -> count.getKey() + ":" + count.getValue())
        .collect(Collectors.joining(","));
  }
}
