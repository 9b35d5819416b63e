// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import io.learnedcodec.cli.StageCounts.PassedOn;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts {@link StageCounts} into a table and into sentences. */
public record StageTable(List<StageCounts> stages) {
  /** A stage that loses the gain on this share of its time gets a warning. */
  private static final double LARGE_LOSS = 0.25;

  private static final double SIGNIFICANT = 0.05;

  /** Returns such as {@code 7 of 10 searches, 20 of 21 facets}. */
  public String served() {
    return stages.stream()
        .map(
            stage ->
                "%s of %s %s"
                    .formatted(
                        Figures.count((double) stage.served()),
                        Figures.count((double) stage.total()),
                        stage.units()))
        .collect(Collectors.joining(", "));
  }

  /** Has a row for what each stage served, then for its lost gains, then for harmless reasons. */
  public Grid grid() {
    List<List<String>> rows = new ArrayList<>();
    for (StageCounts stage : stages) {
      rows.add(row(stage, "served", "", stage.served(), stage.servedMillis()));
      Stream.concat(
              stage.lostGains().stream(), stage.passedOn().stream().filter(PassedOn::harmless))
          .map(
              entry ->
                  row(
                      stage,
                      entry.harmless() ? "passed on, harmless" : "passed on, lost gain",
                      entry.reason(),
                      entry.count(),
                      entry.millis()))
          .forEach(rows::add);
    }
    return new Grid(
        3, List.of("work", "outcome", "reason", "count", "share", "share of time"), rows);
  }

  private static List<String> row(
      StageCounts stage, String outcome, String reason, long count, double millis) {
    return List.of(
        stage.units(),
        outcome,
        reason,
        Figures.count((double) count),
        Figures.percent((double) count / Math.max(1, stage.total())),
        stage.totalMillis() > 0 ? Figures.percent(millis / stage.totalMillis()) : "-");
  }

  /** Says for each lost gain what caused it and what can be done, as far as the plugin tells. */
  public List<String> remedies() {
    List<String> remedies = new ArrayList<>();
    for (StageCounts stage : stages) {
      for (PassedOn entry : stage.lostGains()) {
        if (entry.remedy() != null || !entry.details().isEmpty()) {
          String remedy = entry.remedy() == null ? "." : ": " + entry.remedy();
          remedies.add("For " + stage.units() + " with the reason " + entry.describe() + remedy);
        }
      }
    }
    return remedies;
  }

  /** Returns the stages that take enough of the time to matter. */
  public List<StageCounts> significantStages() {
    double all = stages.stream().mapToDouble(StageCounts::totalMillis).sum();
    return stages.stream().filter(stage -> stage.totalMillis() >= SIGNIFICANT * all).toList();
  }

  /** Returns a sentence for each stage that passes a large part of its work on at a loss. */
  public List<String> largeLosses() {
    return significantStages().stream()
        .filter(stage -> stage.shareOf(stage.lostGains()) >= LARGE_LOSS)
        .map(
            stage ->
                "%s of the %s%s passed on to Solr at a loss, mostly with the reason %s."
                    .formatted(
                        Figures.percent(stage.shareOf(stage.lostGains())),
                        stage.units(),
                        stage.totalMillis() > 0 ? ", by time, were" : " were",
                        stage.lostGains().get(0).describe()))
        .toList();
  }
}
