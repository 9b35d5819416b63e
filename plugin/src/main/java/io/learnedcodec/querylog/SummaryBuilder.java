// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.LogSummary.Skipped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the counts and notes for a {@link LogSummary} from all stages of reading a log. */
final class SummaryBuilder {
  private final Set<LogShape> shapes = EnumSet.noneOf(LogShape.class);
  private final Map<SkipReason, Skipped> skipped = new EnumMap<>(SkipReason.class);
  private final TopCounts otherCores = new TopCounts(1000);
  private final List<String> notes = new ArrayList<>();
  private long addedLines;
  private long usedLines;
  private long searches;
  private long idFetches;
  private boolean holdsSearches;
  private long firstTime = Long.MAX_VALUE;
  private long lastTime = Long.MIN_VALUE;

  void shape(LogShape shape) {
    shapes.add(shape);
  }

  /** Takes a sentence that is safe to print. */
  void note(String sentence) {
    notes.add(sentence);
  }

  /** Counts a line under a reason. Does nothing if the reason is null. */
  void skip(@Nullable SkipReason reason, long line) {
    if (reason != null) {
      Skipped old = skipped.getOrDefault(reason, new Skipped(0, line));
      skipped.put(reason, new Skipped(old.lines() + 1, Math.min(line, old.exampleLine())));
    }
  }

  /** Counts a further request in a line that has several, as if it had a line of its own. */
  void addLine(@Nullable SkipReason reason, long line) {
    addedLines++;
    skip(reason, line);
  }

  void otherCore(String name, long line) {
    otherCores.add(name, 1);
    skip(SkipReason.OTHER_CORE, line);
  }

  void sawSearch() {
    holdsSearches = true;
  }

  void sawTime(long millis) {
    if (millis != LoggedRequest.NO_TIME) {
      firstTime = Math.min(firstTime, millis);
      lastTime = Math.max(lastTime, millis);
    }
  }

  void used(LoggedRequest request) {
    usedLines++;
    holdsSearches = true;
    if (request.kind() == LoggedRequest.Kind.ID_FETCH) {
      idFetches++;
    } else {
      searches += request.count();
    }
  }

  LogSummary build(long lines, String firstLine, LogLedger ledger) {
    TimeSpan times = new TimeSpan(Instant.ofEpochMilli(firstTime), Instant.ofEpochMilli(lastTime));
    return new LogSummary(
        Collections.unmodifiableSet(shapes),
        lines + addedLines,
        usedLines,
        searches,
        idFetches,
        holdsSearches,
        firstTime <= lastTime ? times : null,
        Collections.unmodifiableMap(skipped),
        otherCores.top(5).stream().map(TopCounts.Count::key).toList(),
        List.copyOf(notes),
        firstLine,
        ledger);
  }
}
