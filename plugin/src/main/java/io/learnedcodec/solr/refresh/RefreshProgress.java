// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.refresh;

import java.util.EnumSet;
import java.util.Locale;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.jspecify.annotations.Nullable;

/**
 * How far a core's refresh has come.
 *
 * @param done how many of the plan's segments have been rewritten
 * @param reason why it failed or was skipped
 * @lucene.internal
 */
public record RefreshProgress(State state, RefreshPlan plan, int done, @Nullable String reason) {
  static final RefreshProgress IDLE = of(State.IDLE, RefreshPlan.NOTHING);

  /** The key of a core's progress in a response. */
  public static final String KEY = "refresh";

  private static final String STATE = "state";
  private static final String REASON = "reason";

  public enum State {
    IDLE,
    PLANNED,
    RUNNING,
    DONE,
    FAILED,
    SKIPPED
  }

  static RefreshProgress of(State state, RefreshPlan plan) {
    return new RefreshProgress(state, plan, 0, null);
  }

  RefreshProgress advanced() {
    return new RefreshProgress(state, plan, done + 1, null);
  }

  RefreshProgress ended(State end, @Nullable String why) {
    return new RefreshProgress(end, plan, done, why);
  }

  public NamedList<Object> describe() {
    NamedList<Object> entry = new SimpleOrderedMap<>();
    entry.add(STATE, state.name().toLowerCase(Locale.ROOT));
    if (reason != null) {
      entry.add(REASON, reason);
    }
    entry.add("segments", plan.segments().stream().map(SegmentState::name).toList());
    entry.add("bytes", plan.bytes());
    entry.add("segmentsDone", done);
    entry.add("bytesDone", plan.bytes() - plan.after(done).bytes());
    entry.add("deferredSegments", plan.deferred());
    return entry;
  }

  /** The state in a reply that holds {@link #describe} under {@link #KEY}. */
  public static State stateIn(NamedList<?> reply) {
    return State.valueOf(textIn(reply, STATE).toUpperCase(Locale.ROOT));
  }

  /** Whether a reply tells of a refresh that is running or has failed. */
  public static boolean hasBegun(NamedList<?> reply) {
    return reply.get(KEY) != null
        && EnumSet.of(State.RUNNING, State.FAILED).contains(stateIn(reply));
  }

  public static String reasonIn(NamedList<?> reply) {
    return textIn(reply, REASON);
  }

  private static String textIn(NamedList<?> reply, String key) {
    return String.valueOf(((NamedList<?>) reply.get(KEY)).get(key));
  }
}
