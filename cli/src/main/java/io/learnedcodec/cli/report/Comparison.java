// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Exit;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Json;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.replay.Agreement;
import io.learnedcodec.cli.replay.Copies;
import io.learnedcodec.cli.replay.Cores;
import io.learnedcodec.cli.replay.Replay;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.cli.replay.Timings;
import io.learnedcodec.cli.replay.Variant;
import io.learnedcodec.config.PluginLines;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Measures prepared cores: first whole requests and then, if they have the codec, its lookups. */
public final class Comparison {
  /** One part in this many of the time goes to the first searches, and one to lookups alone. */
  private static final int BUDGET_PARTS = 10;

  private static final int MAX_FIRST_SEARCHES = 2_000;

  private final Cores cores;
  private final Trial trial;
  private final Progress progress;
  private final Counters counters;

  public Comparison(Cores cores, Trial trial, Progress progress) {
    this.cores = cores;
    this.trial = trial;
    this.progress = progress;
    this.counters = new Counters(cores, progress);
  }

  /** Spends about {@code budget} on sending requests. Waiting for columns comes on top. */
  public Report run(Duration budget) throws IOException {
    Duration part = budget.dividedBy(BUDGET_PARTS);
    Trial.Codec codec = trial.codec();
    Replay.Result<Variant> replay =
        replay(part, budget.minus(part.multipliedBy(codec == null ? 1 : 2)));
    Timings<Variant> timings = replay.timings();
    Agreement answers = replay.agreement();
    Speed overall = Speed.of("all", timings, cores.variants(), 1);
    List<Speed> kinds = new ArrayList<>();
    timings.byKind().forEach((kind, some) -> kinds.add(Speed.of(kind, some, cores.variants(), 1)));
    Map<String, Double> notReplayed = notReplayed(answers);
    Verdict verdict = Verdict.of(answers, notReplayed, overall, kinds);
    JsonNode status = cores.status(Variant.COMPONENT);

    try (Copies copies = new Copies(cores)) {
      List<FieldReport> fields = List.of();
      List<Speed> lookups = List.of();
      if (codec != null) {
        progress.step("Timing and tracing lookups alone");
        // The untrained core has been timed, and training it leaves its segments as they are.
        QueryProfile later = cores.train(Variant.UNTRAINED, trial.later());
        fields = new FieldAnalysis(copies, codec.profile(), later).fields();
        lookups = new LookupSpeeds(copies, later, progress).measure(fields, part);
      }
      String codecLines = codec == null ? "" : codec.lines();
      return new Report(
          trial.subject(),
          verdict.text(),
          verdict.step(),
          answers,
          notReplayed,
          overall,
          kinds,
          TimeByComponent.of(timings, counters.nanosByComponent(), cores.replacedComponents()),
          counters.stages(),
          lookups,
          fields,
          cost(copies, status),
          PluginLines.oneLineAndHandler() + codecLines,
          trial.dropped(),
          notes(answers, timings, status),
          codecLines,
          LatencyChart.of(timings.searches(), cores.variants()));
    }
  }

  /**
   * The one line builds columns for the fields that it has been asked about. So some searches go
   * first, and the warm-up starts when their columns are there, since it must run the same code as
   * the timed passes.
   */
  private Replay.Result<Variant> replay(Duration forFirstSearches, Duration budget)
      throws IOException {
    progress.step("Sending the first searches, and building the columns that they need");
    List<Request> earlier = trial.earlier();
    List<Request> first =
        earlier.subList(Math.max(0, earlier.size() - MAX_FIRST_SEARCHES), earlier.size());
    new Replay<>(cores, progress).once(first, forFirstSearches);
    counters.awaitColumns();

    progress.step("Replaying the later searches on each copy");
    Replay.Result<Variant> replay =
        new Replay<>(cores, progress)
            .aroundTimedPasses(counters::count)
            .run(earlier, trial.later(), budget);
    if (replay.timings().searches().size() == 0) {
      String example = replay.agreement().examples().stream().findFirst().orElse("");
      throw replay.agreement().different() > 0
          ? new CliException(
              Exit.ANSWERS_DIFFER, "do not install: no search ran on all copies. " + example)
          : new CliException("no search could be replayed. " + example);
    }
    return replay;
  }

  /** Adds the searches that every copy refused to those that never got as far as the replay. */
  private Map<String, Double> notReplayed(Agreement answers) {
    Map<String, Double> shares = new TreeMap<>(trial.notReplayed());
    if (answers.refused() > 0) {
      double sent = 1 - shares.values().stream().mapToDouble(Double::doubleValue).sum();
      double refused = (double) answers.refused() / (answers.refused() + replayed(answers));
      shares.put("searches that every copy refused", sent * refused);
    }
    return shares;
  }

  private static int replayed(Agreement answers) {
    return answers.identical() + answers.different() + answers.unstable();
  }

  private Report.Cost cost(Copies copies, JsonNode status) throws IOException {
    Trial.Codec codec = trial.codec();
    return new Report.Cost(
        copies.docs(),
        copies.segments(Variant.STOCK).size(),
        copies.bytes(Variant.STOCK),
        copies.bytes(codec == null ? Variant.STOCK : Variant.LEARNED),
        codec == null ? 0 : codec.rewrite().toMillis() / 1000.0,
        status.at("/columns/bytes").asLong());
  }

  private List<String> notes(Agreement answers, Timings<Variant> timings, JsonNode status) {
    List<String> notes = new ArrayList<>(trial.notes());
    for (JsonNode component : status.path("components")) {
      if (component.path("state").asText().equals("leftAlone")) {
        notes.add(
            "This core has its own component named %s, %s. The one line leaves it in place."
                .formatted(Json.text(component.path("name")), Json.text(component.path("class"))));
      }
    }
    if (status.path("columns").has("warning")) {
      notes.add("Columns: " + Json.text(status.at("/columns/warning")));
    }
    int passes = timings.searches().size() / Math.max(1, replayed(answers));
    notes.add(
        "%s on %s earlier searches. Timed %s of the %s later ones%s."
            .formatted(
                trial.codec() == null ? "Warmed up" : "Trained",
                countSearches(trial.earlier()),
                Figures.count(replayed(answers)),
                countSearches(trial.later()),
                passes < 2
                    ? ""
                    : ", each about " + passes + " times with caches emptied in between"));
    notes.add(
        "One request at a time, in interleaved rounds, on %s with Java %s and %d processors."
            .formatted(
                System.getProperty("os.name"),
                Runtime.version().feature(),
                Runtime.getRuntime().availableProcessors()));
    return notes;
  }

  private static String countSearches(List<Request> requests) {
    return Figures.count((double) requests.stream().filter(r -> !r.isUpdate()).count());
  }
}
