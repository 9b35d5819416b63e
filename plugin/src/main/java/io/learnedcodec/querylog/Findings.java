// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.text.LineReader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects, from all stages of one reading, what goes into its {@link LogSummary}. */
final class Findings implements LineReader.Listener {
  private final Set<LogShape> shapes = EnumSet.noneOf(LogShape.class);
  private final Map<SkipReason, LogSummary.Skipped> skipped = new EnumMap<>(SkipReason.class);
  private final TopCounts otherCores = new TopCounts(1000);
  private final List<String> notes = new ArrayList<>();
  private long usedLines;
  private long searches;
  private long idFetches;
  private boolean holdsSearches;
  private long firstTime = Long.MAX_VALUE;
  private long lastTime = Long.MIN_VALUE;

  void shape(LogShape shape) {
    shapes.add(shape);
  }

  @Override
  public void dropped(LineReader.Flaw flaw, long line) {
    skip(
        switch (flaw) {
          case BLANK -> SkipReason.BLANK;
          case TOO_LONG -> SkipReason.TOO_LONG;
          case INCOMPLETE -> SkipReason.INCOMPLETE;
          case BAD_ENCODING -> SkipReason.BAD_ENCODING;
        },
        line);
  }

  @Override
  public void note(String sentence) {
    notes.add(sentence);
  }

  /** Counts a line under a reason. Returns null, which is a parser's answer for such a line. */
  @Nullable Entry skip(SkipReason reason, long line) {
    LogSummary.Skipped before = skipped.get(reason);
    skipped.put(
        reason,
        before == null
            ? new LogSummary.Skipped(1, line)
            : new LogSummary.Skipped(before.lines() + 1, Math.min(line, before.exampleLine())));
    return null;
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

  LogSummary summary(long lines, LogLedger ledger) {
    boolean timed = firstTime <= lastTime;
    return new LogSummary(
        Collections.unmodifiableSet(shapes),
        lines,
        usedLines,
        searches,
        idFetches,
        holdsSearches,
        timed ? Instant.ofEpochMilli(firstTime) : null,
        timed ? Instant.ofEpochMilli(lastTime) : null,
        Collections.unmodifiableMap(skipped),
        otherCores.top(5).stream().map(TopCounts.Count::key).toList(),
        List.copyOf(notes),
        ledger);
  }
}
