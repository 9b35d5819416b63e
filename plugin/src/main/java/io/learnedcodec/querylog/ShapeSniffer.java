// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.text.Line;
import io.learnedcodec.querylog.text.LineReader;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Decides from the first lines whether a file is a log, a table or a list. Any text could be a list
 * of queries, so the work is in recognising what is not one.
 */
final class ShapeSniffer {
  private static final int SAMPLE_LINES = 500;
  private static final int LONGEST_HEADER = 300;
  private static final String LEVEL = "(?:TRACE|DEBUG|INFO|WARN|WARNING|ERROR|SEVERE|FATAL)";
  private static final String TIME = "\\d{4}[-/]\\d\\d[-/]\\d\\d[ T]\\d\\d:\\d\\d:\\d\\d";

  private static final Pattern LOG_MESSAGE =
      Pattern.compile(
          String.join(
              "|",
              "\\[?" + TIME + "(?:[.,]\\d+)?(?:Z|[+-][\\d:]+)?(?:\\]|:? )",
              "\\[?" + LEVEL + "(?: +- |: |\\] )",
              "\\d+ +(?:\\[[^\\]]*\\] +)?" + LEVEL + " ",
              // syslog and java.util.logging
              "[A-Z][a-z]{2} +\\d+,? (?:\\d{4} )?\\d+:\\d\\d:\\d\\d ",
              // the JVM's own output, and stack traces
              "\\[\\d+[.,]\\d+s\\]|OpenJDK .*VM|Java HotSpot|CompileCommand: ",
              "\\s+at [\\w.$/<>]+\\(|Caused by: |(?:[a-z]+\\.){2,}\\w+(?:Exception|Error): "));

  /** One such line marks a file in a node's logs folder whose other lines are free text. */
  private static final Pattern BANNER =
      Pattern.compile(
          String.join(
              "|",
              "# A fatal error has been detected by the Java",
              "# There is insufficient memory for the Java",
              "Running OOM killer script for process",
              "Full thread dump ",
              "CommandLine flags: -",
              "CompileCommand: exclude ",
              "Starting Solr on port \\d",
              "(?:NOTE: )?Picked up (?:JDK_JAVA|JAVA_TOOL|_JAVA)_OPTIONS",
              "WARNING: A command line option has enabled the Security Manager"));

  private static final Pattern DOCUMENT =
      Pattern.compile("(?i)<\\?xml|<!doctype|<html|<add>|\\[\\s*\\{|[\\[{]\\s*$");

  private ShapeSniffer() {}

  static LineParser parserFor(LineReader lines, ReadOptions options, Findings findings)
      throws IOException {
    List<Line> sample = lines.peek(SAMPLE_LINES);
    LineParser log = new LogParser(lines, findings);
    ReadOptions.Layout layout = options.layout();
    if (layout == null && (options.queryColumn() != null || options.countColumn() != null)) {
      layout = ReadOptions.Layout.TABLE;
    }
    if (sample.isEmpty() || layout == ReadOptions.Layout.LOG) {
      return log;
    } else if (layout == null) {
      refuseDocuments(sample);
      if (isLog(sample)) {
        return log;
      }
    }
    if (layout != ReadOptions.Layout.LIST) {
      refuseBinary(sample);
      TableGrid grid = TableGrid.detect(sample, options, layout == ReadOptions.Layout.TABLE);
      if (grid != null) {
        return new TableParser(grid, options, lines, findings);
      }
    }
    return new ListParser(options.handler(), findings, log);
  }

  static boolean isRequest(String text) {
    return SolrLineParser.find(text) >= 0 || AccessLineParser.find(text) >= 0;
  }

  static boolean isBinary(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' && c != '\t' && c != '\033') {
        return true;
      }
    }
    return false;
  }

  private static boolean isLog(List<Line> sample) {
    return sample.stream()
            .map(Line::text)
            .anyMatch(t -> isRequest(t) || BANNER.matcher(t).lookingAt())
        || share(sample, ShapeSniffer::isLogMessage) >= 0.25;
  }

  private static boolean isLogMessage(String text) {
    ContainerPrefix prefix = ContainerPrefix.of(text);
    String message = prefix == null ? text : text.substring(prefix.length());
    return LogParser.startsJson(message) || startsLikeLog(text) || startsLikeLog(message);
  }

  private static boolean startsLikeLog(String text) {
    return LOG_MESSAGE.matcher(text).region(0, Math.min(text.length(), LONGEST_HEADER)).lookingAt();
  }

  private static void refuseBinary(List<Line> sample) throws LogFormatException {
    if (share(sample, ShapeSniffer::isBinary) >= 0.25) {
      throw new LogFormatException(
          LogSummary.NO_SEARCH
              + ": the input is binary data, not a log, a list or a table of queries.");
    }
  }

  private static void refuseDocuments(List<Line> sample) throws LogFormatException {
    String first = sample.get(0).text().strip();
    if (DOCUMENT.matcher(first).lookingAt() && share(sample, LogParser::startsJson) < 0.25) {
      throw new LogFormatException(
          LogSummary.NO_SEARCH
              + ": the input starts with "
              + Printable.quote(first)
              + ", like an XML, HTML or JSON document. A JSON log needs one event a line.");
    }
  }

  private static double share(List<Line> sample, Predicate<String> test) {
    return (double) sample.stream().map(Line::text).filter(test).count() / sample.size();
  }
}
