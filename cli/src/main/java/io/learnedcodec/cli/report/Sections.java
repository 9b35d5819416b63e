// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import static io.learnedcodec.cli.Figures.bytes;
import static io.learnedcodec.cli.Figures.count;
import static io.learnedcodec.cli.Figures.fixed;
import static io.learnedcodec.cli.Figures.percent;
import static io.learnedcodec.cli.Figures.rounded;

import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Grid;
import io.learnedcodec.cli.replay.Agreement;
import io.learnedcodec.cli.replay.Speedup;
import io.learnedcodec.cli.replay.Variant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The sentences and tables that the text and the HTML page have in common. */
final class Sections {
  static final String INSTALL =
      "Put the plugin jar in SOLR_HOME/lib, restart Solr, and put these lines in solrconfig.xml,"
          + " in place of any codecFactory and mergePolicyFactory there. Keep to one indexConfig:";

  private final Report report;

  Sections(Report report) {
    this.report = report;
  }

  String answers() {
    Agreement answers = report.answers();
    String text = "Identical answers to " + count(answers.identical(), "search", "searches");
    text += answers.different() > 0 ? "; different answers to " + count(answers.different()) : "";
    text +=
        answers.unstable() > 0
            ? "; " + count(answers.unstable()) + " not repeatable on stock either"
            : "";
    text += answers.refused() > 0 ? "; " + count(answers.refused()) + " refused by every copy" : "";
    return text + ".";
  }

  /** What each step adds to the one before, a sentence each. */
  List<String> steps() {
    Speed all = report.overall();
    return List.of(
        step("The query component alone, which changes no file", all.component()),
        step("The codec on top of it, untrained", all.codec()),
        step("Learning on top of both", all.learning()));
  }

  private static String step(String name, Speedup gain) {
    return name + ": " + gain + ", " + gain.finding().words() + ".";
  }

  /** Each cell is against stock, so that a row reads as what an operator has after each step. */
  Grid stepsByKind() {
    List<List<String>> rows = new ArrayList<>();
    for (Speed kind :
        Stream.concat(Stream.of(report.overall()), report.kinds().stream()).toList()) {
      rows.add(
          List.of(
              kind.kind(), ratio(kind.component()), ratio(kind.layout()), ratio(kind.speedup())));
    }
    return new Grid(1, List.of("kind", "component alone", "with the codec", "trained"), rows);
  }

  String cost() {
    Report.Cost cost = report.cost();
    return "The index goes from %s to %s (%s). Rewriting its %s in %s took %s s."
        .formatted(
            bytes(cost.stockBytes()),
            bytes(cost.learnedBytes()),
            growth(),
            count(cost.documents(), "document", "documents"),
            count(cost.segments(), "segment", "segments"),
            fixed(cost.rewriteSeconds(), 1));
  }

  String growth() {
    double ratio = (double) report.cost().learnedBytes() / report.cost().stockBytes();
    return (ratio < 1 ? "" : "+") + fixed(100 * (ratio - 1), 1) + "%";
  }

  Grid overall() {
    List<List<String>> rows = new ArrayList<>();
    for (Variant variant : Variant.values()) {
      Speed.Times times = report.overall().times(variant);
      rows.add(
          List.of(
              variant.label(),
              rounded(times.perSecond()),
              rounded(times.p50Millis()),
              rounded(times.p95Millis()),
              rounded(times.p99Millis())));
    }
    return new Grid(1, List.of("copy", "searches/s", "p50 ms", "p95 ms", "p99 ms"), rows);
  }

  /** A cell with two figures has stock's, then {@code arrow}, then the learned copy's. */
  Grid kinds(String arrow) {
    List<List<String>> rows = new ArrayList<>();
    for (Speed kind : report.kinds()) {
      Speed.Times stock = kind.stock();
      Speed.Times learned = kind.learned();
      rows.add(
          List.of(
              kind.kind(),
              kind.speedup().finding().words(),
              kind.speedup().toString(),
              percent((double) kind.timed() / report.overall().timed()),
              rounded(stock.perSecond()) + arrow + rounded(learned.perSecond()),
              rounded(stock.p50Millis()) + arrow + rounded(learned.p50Millis()),
              rounded(stock.p95Millis()) + arrow + rounded(learned.p95Millis()),
              rounded(stock.p99Millis()) + arrow + rounded(learned.p99Millis())));
    }
    return new Grid(
        2,
        List.of("kind", "finding", "speed", "share", "searches/s", "p50 ms", "p95 ms", "p99 ms"),
        rows);
  }

  Grid lookups() {
    List<List<String>> rows = new ArrayList<>();
    for (Speed lookup : report.lookups()) {
      List<String> row =
          new ArrayList<>(List.of(lookup.kind(), ratio(lookup.speedup()), ratio(lookup.layout())));
      Stream.of(lookup.stock(), lookup.noProfile(), lookup.learned())
          .forEach(times -> row.add(count(1e9 / times.perSecond())));
      rows.add(row);
    }
    return new Grid(
        1,
        List.of("lookup", "learned", "no profile", "stock ns", "no profile ns", "learned ns"),
        rows);
  }

  private static String ratio(Speedup speedup) {
    return speedup.interval() == null ? speedup.finding().words() : speedup.toString();
  }

  Grid fields(String arrow) {
    List<List<String>> rows = new ArrayList<>();
    for (FieldReport field : report.fields()) {
      rows.add(
          List.of(
              Figures.excerpt(field.field(), 40),
              field.kind(),
              percent(field.share()),
              count(field.keys()),
              percent(field.skew()),
              fixed(field.entropy(), 1),
              percent(field.predicted()),
              fixed(field.stepsNoProfile(), 1) + arrow + fixed(field.stepsLearned(), 1)));
    }
    return new Grid(
        2,
        List.of("field", "kind", "lookups", "keys", "skew", "entropy", "predicted", "steps"),
        rows);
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
