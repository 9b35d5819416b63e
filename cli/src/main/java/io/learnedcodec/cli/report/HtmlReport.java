// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Grid;
import io.learnedcodec.cli.replay.Variant;
import java.io.IOException;
import java.util.List;

/** The report as one page that loads nothing and runs no script, so it can be mailed around. */
final class HtmlReport {
  /** What every report starts with, and no other file does. */
  static final String SIGNATURE = "<!DOCTYPE html><!-- learned-codec report -->\n";

  private static final String ARROW = " → ";
  private static final int CHARTED_FIELDS = 4;

  private final Report report;
  private final Summary summary;
  private final Sections sections;
  private final Markup page = new Markup();

  private HtmlReport(Report report) {
    this.report = report;
    this.summary = new Summary(report);
    this.sections = new Sections(report);
  }

  static String of(Report report) throws IOException {
    return new HtmlReport(report).render();
  }

  private String render() throws IOException {
    page.add(SIGNATURE);
    page.add(
        """
        <html lang="en"><head><meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>Learned Codec on {}</title><style>
        """,
        report.subject());
    page.add(Resources.toString(Resources.getResource(HtmlReport.class, "report.css"), UTF_8));
    page.add("</style></head><body><main>\n");
    verdict();
    sections.main().forEach(this::section);
    page.add("<h2>How this was measured</h2>");
    list(summary.notes());
    codecDetails();
    page.add("</main></body></html>\n");
    return page.toString();
  }

  private void verdict() {
    String mood = report.recommendation() == Report.Step.NOTHING ? "" : "faster";
    page.add("<p class='subject'>Learned Codec on {}</p>", report.subject());
    page.add(
        "<h1 class='{}'>{}</h1>\n",
        report.answers().different() > 0 ? "slower" : mood,
        report.verdict());
    list(summary.findings());

    Variant copy = summary.copy();
    Speed.Times stock = report.overall().stock();
    Speed.Times ours = report.overall().times(copy);
    page.add("<p class='hint'>Stock{}{}</p><div class='tiles'>", ARROW, copy.label());
    tile("searches/s", stock.perSecond(), ours.perSecond());
    tile("median, ms", stock.p50Millis(), ours.p50Millis());
    tile("p95, ms", stock.p95Millis(), ours.p95Millis());
    tile("p99, ms", stock.p99Millis(), ours.p99Millis());
    page.add("</div>\n<div class='charts'>");
    report.latencyChart().drawOn(page);
    new SpeedupChart(report.kinds(), copy).drawOn(page);
    page.add("</div>\n");

    if (!summary.instructions().isEmpty()) {
      page.add("<h2>To install</h2>");
      summary
          .instructions()
          .forEach(next -> page.add("<p>{}</p><pre>{}</pre>\n", next.text(), next.code()));
    }
  }

  private void tile(String label, double stock, double learned) {
    page.add(
        "<div><b><span>{}{}</span>{}</b>{}</div>",
        Figures.rounded(stock),
        ARROW,
        Figures.rounded(learned),
        label);
  }

  private void section(Section section) {
    heading(section.title(), section.hint());
    table(section.grid());
    list(section.findings());
  }

  private void list(List<String> sentences) {
    if (!sentences.isEmpty()) {
      page.add("<ul>");
      sentences.forEach(sentence -> page.add("<li>{}</li>\n", sentence));
      page.add("</ul>");
    }
  }

  private void codecDetails() {
    List<Section> details = sections.codecDetails();
    if (details.isEmpty()) {
      return;
    }
    page.add(
        "<hr><p class='hint'>The rest of this page shows how the codec's data structures fit these"
            + " searches. You do not need it to decide.</p>");
    details.forEach(this::section);
    int rank = 0;
    for (FieldReport field : report.fields()) {
      FieldReport.Pictures pictures = field.pictures();
      if (!pictures.charts().isEmpty() && (rank++ < CHARTED_FIELDS || pictures.map() != null)) {
        field(field.field(), pictures);
      }
    }
  }

  private void field(String name, FieldReport.Pictures pictures) {
    page.add("<h3>{}</h3>", name);
    if (!pictures.hottest().isEmpty()) {
      page.add("<p class='hint'>Most asked for:");
      pictures.hottest().forEach(term -> page.add(" <code>{}</code>", term));
      page.add("</p>");
    }
    page.add("<div class='charts'>");
    pictures.charts().forEach(chart -> chart.drawOn(page));
    CellMap map = pictures.map();
    if (map != null) {
      map.drawOn(page);
    }
    page.add("</div>\n");
  }

  private void heading(String title, String hint) {
    page.add("<h2>{}</h2><p class='hint'>{}</p>\n", title, hint);
  }

  private void table(Grid grid) {
    page.add("<div class='scroll'><table>");
    row("th", grid.header(), grid.labels());
    grid.rows().forEach(row -> row("td", row, grid.labels()));
    page.add("</table></div>\n");
  }

  private void row(String tag, List<String> cells, int labels) {
    page.add("<tr>");
    for (int column = 0; column < cells.size(); column++) {
      page.add(
          "<{} class='{}'>{}</{}>",
          tag,
          column < labels ? "word" : "figure",
          cells.get(column),
          tag);
    }
    page.add("</tr>\n");
  }
}
