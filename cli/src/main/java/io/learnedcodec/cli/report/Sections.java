// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import static io.learnedcodec.cli.Figures.bytes;
import static io.learnedcodec.cli.Figures.count;
import static io.learnedcodec.cli.Figures.fixed;
import static io.learnedcodec.cli.Figures.percent;
import static io.learnedcodec.cli.Figures.rounded;

import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Grid;
import io.learnedcodec.cli.StageTable;
import io.learnedcodec.cli.replay.Speedup;
import io.learnedcodec.cli.replay.Variant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Makes the tables of a report. */
record Sections(Report report) {
  /** A component that takes less than this share of the time on every copy gets no row. */
  private static final double NEGLIGIBLE = 0.005;

  /** Returns the tables that help to decide. Both the text and the page have them. */
  List<Section> main() {
    return withRows(steps(), time(), outcomes(), kinds());
  }

  /** Returns the tables about the codec's data structures. Only the page has them, at its end. */
  List<Section> codecDetails() {
    return withRows(lookups(), fields());
  }

  private static List<Section> withRows(Section... sections) {
    return Stream.of(sections).filter(section -> !section.grid().rows().isEmpty()).toList();
  }

  private Section steps() {
    Speed all = report.overall();
    List<List<String>> rows = new ArrayList<>();
    for (Variant copy : all.copies()) {
      Speed.Times times = all.times(copy);
      boolean isStock = copy == Variant.STOCK;
      rows.add(
          List.of(
              copy.label(),
              isStock ? "" : ratio(all.againstStock(copy)),
              isStock ? "" : ratio(all.againstPrevious(copy)),
              rounded(times.perSecond()),
              rounded(times.p50Millis()),
              rounded(times.p95Millis()),
              rounded(times.p99Millis())));
    }
    List<String> header =
        List.of(
            "copy", "against stock", "this step adds", "searches/s", "p50 ms", "p95 ms", "p99 ms");
    return new Section(
        "Step by step",
        "Each copy adds one step to the one above it. A speed has its 95% interval in parentheses.",
        new Grid(1, header, rows),
        costs());
  }

  private List<String> costs() {
    Report.Cost cost = report.cost();
    String oneLine =
        "The one line changes no segment. Its columns take %s beside the index of %s."
            .formatted(bytes(cost.columnBytes()), bytes(cost.stockBytes()));
    if (report.overall().learned() == null) {
      return List.of(oneLine);
    }
    double growth = (double) cost.learnedBytes() / cost.stockBytes() - 1;
    return List.of(
        oneLine,
        "With the codec the index takes %s (%s%%). Rewriting its %s in %s took %s s."
            .formatted(
                bytes(cost.learnedBytes()),
                (growth < 0 ? "" : "+") + fixed(100 * growth, 1),
                count(cost.documents(), "document", "documents"),
                count(cost.segments(), "segment", "segments"),
                fixed(cost.rewriteSeconds(), 1)));
  }

  private Section time() {
    TimeByComponent time = report.time();
    double total = time.sum(TimeByComponent.Row::stockMillis);
    List<String> header =
        new ArrayList<>(List.of("component", "can gain", "share", "stock ms", "one line ms"));
    if (report.overall().learned() != null) {
      header.add("trained ms");
    }
    List<List<String>> rows = new ArrayList<>();
    for (TimeByComponent.Row part : time.components()) {
      if (Math.max(part.stockMillis(), part.oneLineMillis()) >= NEGLIGIBLE * total) {
        Double trained = part.trainedMillis();
        List<String> row =
            List.of(
                Figures.excerpt(part.name(), 40),
                part.replaced() ? "yes" : "no",
                percent(part.stockMillis() / total),
                rounded(part.stockMillis()),
                rounded(part.oneLineMillis()),
                trained == null ? "" : rounded(trained));
        rows.add(row.subList(0, header.size()));
      }
    }
    Double max = time.getMaxSpeedup();
    return new Section(
        "Where the time goes",
        "Each search component's part of a mean search, and its share of stock's time.",
        new Grid(2, header, rows),
        max == null
            ? List.of()
            : List.of(
                "The work that can gain takes %s of stock's time. If it took none, searches would run at %s."
                    .formatted(percent(time.replacedShare()), Figures.times(max))));
  }

  private Section outcomes() {
    StageTable table = new StageTable(report.stages());
    return new Section(
        "Served and passed on",
        "What the one line served itself, and what it passed on to Solr's own code. A reason is"
            + " harmless if Solr is as fast on such work.",
        table.grid(),
        table.remedies());
  }

  private Section kinds() {
    List<Variant> copies = report.overall().copies();
    List<Variant> withPlugin = copies.subList(1, copies.size());
    List<String> header = new ArrayList<>(List.of("kind", "timed", "stock ms"));
    withPlugin.forEach(copy -> header.add(copy.label()));
    List<List<String>> rows = new ArrayList<>();
    for (Speed kind : report.kinds()) {
      List<String> row =
          new ArrayList<>(
              List.of(kind.kind(), count(kind.timed()), rounded(kind.stock().meanMillis())));
      withPlugin.forEach(copy -> row.add(ratio(kind.againstStock(copy))));
      rows.add(row);
    }
    return new Section(
        "By kind of request",
        "The mean time on stock, and each copy's speed against stock.",
        new Grid(1, header, rows),
        List.of());
  }

  private Section lookups() {
    List<Variant> copies = List.of(Variant.STOCK, Variant.UNTRAINED, Variant.LEARNED);
    List<List<String>> rows = new ArrayList<>();
    for (Speed lookup : report.lookups()) {
      List<String> row = new ArrayList<>(List.of(lookup.kind()));
      copies.stream().skip(1).forEach(copy -> row.add(ratio(lookup.againstStock(copy))));
      copies.forEach(copy -> row.add(count(1e6 * lookup.times(copy).meanMillis())));
      rows.add(row);
    }
    return new Section(
        "Lookups alone",
        "One key of the later searches, looked up in every segment with Lucene alone. This is"
            + " usually a small part of a search.",
        new Grid(
            1, List.of("lookup", "codec", "trained", "stock ns", "codec ns", "trained ns"), rows),
        List.of());
  }

  private Section fields() {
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
              fixed(field.stepsNoProfile(), 1) + " → " + fixed(field.stepsLearned(), 1)));
    }
    return new Section(
        "Fields",
        "Skew is the share of lookups that go to the top 1% of keys, and entropy is in bits."
            + " Predicted is the share of later lookups whose key was seen in training. Steps are"
            + " those of a later lookup in one segment, before and after training.",
        new Grid(
            2,
            List.of("field", "kind", "lookups", "keys", "skew", "entropy", "predicted", "steps"),
            rows),
        List.of());
  }

  private static String ratio(Speedup speedup) {
    return speedup.interval() == null ? speedup.finding().words() : speedup.toString();
  }
}
