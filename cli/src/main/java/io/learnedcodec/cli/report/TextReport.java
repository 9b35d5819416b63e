// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import io.learnedcodec.cli.Grid;

/** The report for a terminal, in ASCII apart from what the log and the index bring in. */
final class TextReport {
  private static final String ARROW = " > ";

  private TextReport() {}

  static String of(Report report) {
    Sections sections = new Sections(report);
    StringBuilder text = new StringBuilder("\n");
    text.append(report.verdict()).append('\n');
    text.append(sections.answers()).append('\n');
    sections.steps().forEach(step -> text.append(step).append('\n'));
    text.append(sections.cost()).append('\n');
    table(text, "All searches", sections.overall());
    table(text, "By kind of search (stock > learned)", sections.kinds(ARROW));
    table(text, "Step by step, against stock", sections.stepsByKind());
    table(text, "Lookups alone, in Lucene, across all segments", sections.lookups());
    table(text, "Fields (steps: no profile > learned)", sections.fields(ARROW));
    text.append("\nNotes\n");
    sections.notes().forEach(note -> text.append("  ").append(note).append('\n'));
    if (report.answers().different() == 0) {
      text.append('\n').append(Sections.INSTALL).append("\n\n");
      text.append(report.solrconfig().indent(2));
    }
    return text.toString();
  }

  private static void table(StringBuilder text, String title, Grid grid) {
    if (!grid.rows().isEmpty()) {
      text.append('\n').append(title).append('\n').append(grid.toText());
    }
  }
}
