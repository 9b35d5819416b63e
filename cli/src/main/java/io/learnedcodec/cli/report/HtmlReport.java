// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Grid;
import io.learnedcodec.cli.replay.Speedup;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The report as one page that loads nothing and runs no script, so it can be mailed around. */
final class HtmlReport {
  /** What every report starts with, and no other file does. */
  static final String SIGNATURE = "<!DOCTYPE html><!-- learned-codec report -->\n";

  private static final String ARROW = " → ";
  private static final int CHARTED_FIELDS = 4;

  private final Report report;
  private final Sections sections;
  private final Markup page = new Markup();

  private HtmlReport(Report report) {
    this.report = report;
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
    summary();
    speed();
    fields();
    if (report.answers().different() == 0) {
      heading("To install", Sections.INSTALL);
      page.add("<pre>{}</pre>\n", report.solrconfig());
    }
    page.add("<h2>How this was measured</h2><ul>");
    sections.notes().forEach(note -> page.add("<li>{}</li>\n", note));
    page.add("</ul></main></body></html>\n");
    return page.toString();
  }

  private void summary() {
    Speed all = report.overall();
    Speedup.Finding mood =
        report.answers().different() > 0 ? Speedup.Finding.SLOWER : all.speedup().finding();
    page.add("<p class='subject'>Learned Codec on {}</p>", report.subject());
    page.add("<h1 class='{}'>{}</h1>\n", mood.name().toLowerCase(Locale.ROOT), report.verdict());
    page.add("<div class='tiles'>");
    tile("searches/s", all.stock().perSecond(), all.learned().perSecond());
    tile("median, ms", all.stock().p50Millis(), all.learned().p50Millis());
    tile("p99, ms", all.stock().p99Millis(), all.learned().p99Millis());
    page.add("<div><b>{}</b>index size</div></div>\n", sections.growth());
    page.add("<div class='charts'>");
    report.latencyChart().drawOn(page);
    new SpeedupChart(report.kinds()).drawOn(page);
    page.add("</div><ul>");
    Stream.of(List.of(sections.answers()), sections.steps(), List.of(sections.cost()))
        .flatMap(List::stream)
        .forEach(sentence -> page.add("<li>{}</li>", sentence));
    page.add("</ul>\n");
  }

  private void tile(String label, double stock, double learned) {
    page.add(
        "<div><b><span>{}{}</span>{}</b>{}</div>",
        Figures.rounded(stock),
        ARROW,
        Figures.rounded(learned),
        label);
  }

  private void speed() {
    heading(
        "All searches",
        "Each copy adds one step: the query component, the codec with no profile, and training.");
    table(sections.overall());
    heading(
        "By kind of search",
        "Stock → learned. Speed is a multiple of stock's, with its 95% interval.");
    table(sections.kinds(ARROW));
    heading("Step by step", "Speed after each step, as a multiple of stock's.");
    table(sections.stepsByKind());
    if (!report.lookups().isEmpty()) {
      heading(
          "Lookups alone",
          "One key of the later traffic in every segment, in Lucene. This is the part of a search"
              + " that the term dictionary and the point tree do.");
      table(sections.lookups());
    }
  }

  private void fields() {
    if (report.fields().isEmpty()) {
      return;
    }
    heading(
        "Fields",
        "Skew is the share of lookups that go to the top 1% of keys, and entropy is in bits."
            + " Predicted is the share of later lookups whose key was seen in training. Steps are"
            + " for a later lookup in one segment: no profile → learned.");
    table(sections.fields(ARROW));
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
