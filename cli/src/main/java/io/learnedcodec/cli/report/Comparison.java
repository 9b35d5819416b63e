// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Exit;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.replay.Agreement;
import io.learnedcodec.cli.replay.Copies;
import io.learnedcodec.cli.replay.Cores;
import io.learnedcodec.cli.replay.Replay;
import io.learnedcodec.cli.replay.Timings;
import io.learnedcodec.cli.replay.Variant;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Measures prepared cores: whole requests first, then their lookups alone. */
public final class Comparison {
  /** One part in this many of the budget goes to timing lookups alone. */
  private static final int LOOKUP_BUDGET_PARTS = 4;

  private final Cores cores;
  private final Trial trial;
  private final Progress progress;

  public Comparison(Cores cores, Trial trial, Progress progress) {
    this.cores = cores;
    this.trial = trial;
    this.progress = progress;
  }

  /** Spends about {@code budget} on timing. */
  public Report run(Duration budget) throws IOException {
    Duration forLookups = budget.dividedBy(LOOKUP_BUDGET_PARTS);
    progress.step("Replaying the later searches on each copy");
    Replay.Result<Variant> replay =
        new Replay<>(cores, progress).run(trial.earlier(), trial.later(), budget.minus(forLookups));
    Timings<Variant> timings = replay.timings();
    Agreement answers = replay.agreement();
    if (timings.size() == 0) {
      String example = answers.examples().get(0);
      throw answers.different() > 0
          ? new CliException(
              Exit.ANSWERS_DIFFER, "do not install: no search ran on all copies. " + example)
          : new CliException("no search could be replayed. " + example);
    }
    Speed overall = Speed.of("all", timings, 1);
    List<Speed> kinds = new ArrayList<>();
    timings.byKind().forEach((kind, ofKind) -> kinds.add(Speed.of(kind, ofKind, 1)));

    progress.step("Timing and tracing lookups alone");
    // The core with no profile has served its turn, and training it leaves its segments as they
    // are.
    QueryProfile later = cores.train(Variant.UNTRAINED, trial.later());
    try (Copies copies = new Copies(cores)) {
      List<FieldReport> fields = new FieldAnalysis(copies, trial.profile(), later).fields();
      return new Report(
          trial.subject(),
          Verdict.of(answers, overall, kinds),
          answers,
          overall,
          kinds,
          new LookupSpeeds(copies, later, progress).measure(fields, forLookups),
          fields,
          cost(copies),
          trial.solrconfig(),
          trial.dropped(),
          notes(answers, timings),
          LatencyChart.of(timings));
    }
  }

  private Report.Cost cost(Copies copies) throws IOException {
    return new Report.Cost(
        copies.docs(),
        copies.segments(Variant.STOCK).size(),
        copies.bytes(Variant.STOCK),
        copies.bytes(Variant.LEARNED),
        trial.rewrite().toMillis() / 1000.0);
  }

  private List<String> notes(Agreement answers, Timings<Variant> timings) {
    List<String> notes = new ArrayList<>(trial.notes());
    int replayed = answers.identical() + answers.different() + answers.unstable();
    String passes =
        timings.size() < 2 * replayed
            ? ""
            : ", each about " + timings.size() / replayed + " times with caches emptied in between";
    notes.add(
        "Trained on %s earlier searches. Timed %s of the %s later ones%s."
            .formatted(
                Figures.count(trial.earlier().size()),
                Figures.count(replayed),
                Figures.count(trial.later().size()),
                passes));
    notes.add(
        "One request at a time, in interleaved rounds, on %s with Java %s and %d processors."
            .formatted(
                System.getProperty("os.name"),
                Runtime.version().feature(),
                Runtime.getRuntime().availableProcessors()));
    return notes;
  }
}
