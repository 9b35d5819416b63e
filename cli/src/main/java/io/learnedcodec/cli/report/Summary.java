// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import static io.learnedcodec.cli.Figures.count;
import static io.learnedcodec.cli.Figures.percent;

import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.StageCounts;
import io.learnedcodec.cli.StageTable;
import io.learnedcodec.cli.replay.Agreement;
import io.learnedcodec.cli.replay.Variant;
import io.learnedcodec.cli.report.Report.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The sentences under the verdict: why the gain is what it is, and how to take the step. */
record Summary(Report report) {
  /** Work that the plugin leaves as it is gets a mention from this share of the time on. */
  private static final double LARGE_SHARE = 0.4;

  /** One thing to do, and what to type or paste for it. */
  record Instruction(String text, String code) {}

  /** Returns the copy whose speed the verdict gives. */
  Variant copy() {
    List<Variant> copies = report.overall().copies();
    return switch (report.recommendation()) {
      case ONE_LINE -> Variant.COMPONENT;
      case CODEC -> Variant.UNTRAINED;
      case CODEC_AND_TRAINING -> Variant.LEARNED;
      case NOTHING ->
          report.overall().component().ratio() > report.overall().speedup().ratio()
              ? Variant.COMPONENT
              : copies.get(copies.size() - 1);
    };
  }

  List<String> findings() {
    List<String> findings = new ArrayList<>(List.of(answers()));
    if (report.answers().different() > 0) {
      findings.add(
          "That is a bug in the plugin. Please report it, with the examples in the notes.");
      return findings;
    }
    findings.addAll(new StageTable(report.stages()).largeLosses());
    findings.addAll(timeOutOfReach());
    if (report.recommendation() == Step.NOTHING) {
      findings.addAll(alreadyFast());
    }
    if (report.overall().learned() == null) {
      findings.add("The codec was not measured. Leave out --one-line to see what it would add.");
    } else if (report.recommendation() == Step.ONE_LINE) {
      findings.add(
          "The codec and training would add %s to the one line, too little or too uncertain to rewrite the index for."
              .formatted(report.overall().trainedCodec()));
    } else if (report.recommendation() == Step.CODEC) {
      findings.add("Training added nothing measurable: " + report.overall().learning() + ".");
    }
    return findings;
  }

  private String answers() {
    Agreement answers = report.answers();
    return "Identical answers to "
        + count(answers.identical(), "search", "searches")
        + clause("different answers to %s", answers.different())
        + clause("%s not repeatable on stock either", answers.unstable())
        + clause("%s refused by every copy", answers.refused())
        + ".";
  }

  private static String clause(String words, int searches) {
    return searches == 0 ? "" : "; " + words.replace("%s", count(searches));
  }

  private List<String> timeOutOfReach() {
    TimeByComponent time = report.time();
    Double max = time.getMaxSpeedup();
    if (max == null || 1 - time.replacedShare() < LARGE_SHARE) {
      return List.of();
    }
    double total = time.sum(TimeByComponent.Row::stockMillis);
    String largest =
        time.components().stream()
            .filter(row -> !row.replaced() && row.stockMillis() >= 0.05 * total)
            .limit(3)
            .map(
                row ->
                    row.name().replaceAll("^\\(|\\)$", "")
                        + " "
                        + percent(row.stockMillis() / total))
            .collect(Collectors.joining(", "));
    return List.of(
        "%s of stock's time goes to work that the plugin leaves as it is (%s), so it could gain at most %s."
            .formatted(percent(1 - time.replacedShare()), largest, Figures.times(max)));
  }

  /** Explains a small gain that no lost gain explains. */
  private List<String> alreadyFast() {
    List<String> sentences = new ArrayList<>();
    for (StageCounts stage : new StageTable(report.stages()).significantStages()) {
      List<StageCounts.PassedOn> harmless =
          stage.passedOn().stream().filter(StageCounts.PassedOn::harmless).toList();
      if (stage.shareOf(harmless) >= LARGE_SHARE) {
        sentences.add(
            "%s of the %s, by time, were passed on because Solr is as fast on them, mostly with the reason %s."
                .formatted(
                    percent(stage.shareOf(harmless)), stage.units(), harmless.get(0).reason()));
      }
    }
    sentences.add(
        "A search takes stock Solr %s ms on average."
            .formatted(Figures.rounded(report.overall().stock().meanMillis())));
    return sentences;
  }

  /** Returns how to take the recommended step, in order. It is empty if there is none. */
  List<Instruction> instructions() {
    Step step = report.recommendation();
    List<Instruction> instructions = new ArrayList<>();
    if (step != Step.NOTHING) {
      instructions.add(
          new Instruction(
              "Put the plugin's jar in SOLR_HOME/lib on every node, restart them, and add the one line:",
              "learned-codec install URL"));
    }
    if (step == Step.CODEC || step == Step.CODEC_AND_TRAINING) {
      instructions.add(
          new Instruction(
              "Put these lines in solrconfig.xml, in place of any codecFactory and mergePolicyFactory"
                  + " there, and reload. Keep to one indexConfig:",
              report.codecLines().stripTrailing()));
      instructions.add(
          step == Step.CODEC
              ? new Instruction("Rewrite the segments:", "learned-codec refresh URL")
              : new Instruction(
                  "Train, and rewrite the segments:",
                  "learned-codec train URL LOG...\nlearned-codec refresh URL"));
    }
    return instructions;
  }

  /** How it was measured, what was left out, and which answers were not identical. */
  List<String> notes() {
    List<String> notes = new ArrayList<>(report.notes());
    report
        .dropped()
        .forEach((reason, count) -> notes.add("Left out: " + reason + " (" + count(count) + ")."));
    notes.addAll(report.answers().examples());
    return notes;
  }
}
