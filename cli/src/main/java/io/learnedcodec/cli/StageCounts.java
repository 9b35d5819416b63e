// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one stage of the plugin has served, and what it has passed on to Solr. Both {@code status}
 * and the report of {@code advise} show this. The components' names are keys of {@code --json}.
 *
 * @param stage {@code search}, {@code facets} or {@code filters}
 * @param passedOn one entry for each reason, the one that took the most time first
 */
public record StageCounts(String stage, long served, double servedMillis, List<PassedOn> passedOn) {
  private static final List<String> STAGES = List.of("search", "facets", "filters");
  private static final int MAX_DETAILS = 3;

  /** Release 1.1 gives only a count for each reason, and does not say which are harmless. */
  private static final Set<String> HARMLESS_IN_1_1 =
      Set.of("fewMatches", "resultCache", "filterCache");

  /**
   * The work that was passed on for one reason.
   *
   * @param harmless whether Solr does this work as fast, so that no gain was lost
   * @param details the commonest classes or fields that caused it
   */
  public record PassedOn(
      String reason,
      long count,
      double millis,
      boolean harmless,
      @Nullable String remedy,
      List<String> details) {

    private PassedOn withCounts(long newCount, double newMillis) {
      return new PassedOn(reason, newCount, newMillis, harmless, remedy, details);
    }

    /** Names the reason with its details, such as {@code query (com.example.MyQuery)}. */
    public String describe() {
      return details.isEmpty() ? reason : reason + " (" + String.join(", ", details) + ")";
    }
  }

  public StageCounts {
    passedOn =
        passedOn.stream()
            .filter(entry -> entry.count > 0)
            .sorted(
                Comparator.comparingDouble(PassedOn::millis)
                    .thenComparingLong(PassedOn::count)
                    .reversed())
            .toList();
  }

  /** Reads the stages in one replica's status. */
  public static List<StageCounts> in(JsonNode replica) {
    return STAGES.stream().filter(replica::has).map(key -> read(key, replica.path(key))).toList();
  }

  private static StageCounts read(String stage, JsonNode section) {
    List<PassedOn> passedOn = new ArrayList<>();
    section.path("reasons").forEach(row -> passedOn.add(readReason(row)));
    if (!section.has("reasons")) {
      for (Map.Entry<String, JsonNode> count : section.path("passedOn").properties()) {
        String reason = Figures.excerpt(count.getKey(), 40);
        boolean harmless = HARMLESS_IN_1_1.contains(reason);
        passedOn.add(new PassedOn(reason, count.getValue().asLong(), 0, harmless, null, List.of()));
      }
    }
    return new StageCounts(
        stage, section.path("served").asLong(), section.path("servedMillis").asDouble(), passedOn);
  }

  private static PassedOn readReason(JsonNode row) {
    return new PassedOn(
        Json.text(row.path("reason")),
        row.path("count").asLong(),
        row.path("millis").asDouble(),
        row.path("harmless").asBoolean(),
        row.has("remedy") ? Json.text(row.path("remedy")) : null,
        row.path("details").properties().stream()
            .sorted(Comparator.comparingLong(detail -> -detail.getValue().asLong()))
            .limit(MAX_DETAILS)
            .map(detail -> Figures.excerpt(detail.getKey(), 200))
            .toList());
  }

  /** Adds up counts of the same stage, and leaves out the stages that had no work. */
  public static List<StageCounts> sum(Stream<StageCounts> parts) {
    Map<String, StageCounts> sums = new LinkedHashMap<>();
    parts.forEach(part -> sums.merge(part.stage, part, StageCounts::plus));
    return sums.values().stream().filter(sum -> sum.total() > 0).toList();
  }

  /** Returns what was counted between two readings of one replica. */
  public static List<StageCounts> between(List<StageCounts> before, List<StageCounts> after) {
    return sum(before.stream().map(earlier -> earlier.since(after)));
  }

  private StageCounts since(List<StageCounts> after) {
    return after.stream()
        .filter(later -> later.stage.equals(stage))
        .findAny()
        .orElse(this)
        .plus(this, -1);
  }

  private StageCounts plus(StageCounts other) {
    return plus(other, 1);
  }

  private StageCounts plus(StageCounts other, int sign) {
    Map<String, PassedOn> sums = new LinkedHashMap<>();
    passedOn.forEach(entry -> sums.put(entry.reason, entry));
    for (PassedOn entry : other.passedOn) {
      sums.merge(
          entry.reason,
          entry.withCounts(sign * entry.count, sign * entry.millis),
          (a, b) -> a.withCounts(a.count + b.count, a.millis + b.millis));
    }
    return new StageCounts(
        stage,
        served + sign * other.served,
        servedMillis + sign * other.servedMillis,
        List.copyOf(sums.values()));
  }

  public long total() {
    return served + passedOn.stream().mapToLong(PassedOn::count).sum();
  }

  public double totalMillis() {
    return servedMillis + passedOn.stream().mapToDouble(PassedOn::millis).sum();
  }

  /** Returns the reasons that are not harmless. */
  public List<PassedOn> lostGains() {
    return passedOn.stream().filter(entry -> !entry.harmless).toList();
  }

  /** Returns the share of this stage's time, or of its count if the plugin gives no times. */
  public double shareOf(List<PassedOn> some) {
    return totalMillis() > 0
        ? some.stream().mapToDouble(PassedOn::millis).sum() / totalMillis()
        : (double) some.stream().mapToLong(PassedOn::count).sum() / Math.max(1, total());
  }

  /** Returns what the stage counts, in the plural. */
  public String units() {
    return stage.equals("search") ? "searches" : stage;
  }
}
