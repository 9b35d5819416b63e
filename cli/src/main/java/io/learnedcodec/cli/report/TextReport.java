// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import java.util.List;

/** The report for a terminal. It is in ASCII, apart from what comes from the log and the index. */
final class TextReport {
  private TextReport() {}

  static String of(Report report) {
    Summary summary = new Summary(report);
    StringBuilder text = new StringBuilder("\n").append(report.verdict()).append('\n');
    addLines(text, summary.findings());
    List<Summary.Instruction> instructions = summary.instructions();
    if (!instructions.isEmpty()) {
      text.append("\nTo install\n");
      instructions.forEach(
          next -> text.append(next.text().indent(2)).append(next.code().indent(4)));
    }
    for (Section section : new Sections(report).main()) {
      text.append('\n').append(section.title()).append('\n').append(section.grid().toText());
      addLines(text, section.findings());
    }
    text.append("\nNotes\n");
    addLines(text, summary.notes());
    return text.toString();
  }

  private static void addLines(StringBuilder text, List<String> sentences) {
    sentences.forEach(sentence -> text.append(sentence.indent(2)));
  }
}
