// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.LineReader.Line;
import io.learnedcodec.querylog.ReadOptions.Layout;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Decides from the first lines whether a file is a table of queries, a list of queries or a log.
 *
 * <p>Any line of text is a valid query, so a list needs evidence: over three quarters of its lines
 * must look like something that people search for, and not like a log message, a setting, code or
 * prose. A table needs the same of its cells, or a heading that names its queries. Every other file
 * is read as a log, in which a line without a request is skipped.
 */
final class ShapeDetector {
  private static final int SAMPLE_LINES = 500;
  private static final int SAMPLE_LINE_LENGTH = 300;

  private static final Pattern NOT_A_QUERY =
      Pattern.compile(
          String.join(
              "|",
              // A time that is not a value in a query, a log level, or the address of a client.
              "(?<![\\d:])\\d\\d?:\\d\\d:\\d\\d(?![\\d.]*Z)|^\\W?\\d{4}-\\d\\d-\\d\\dT|^\\d{10}\\S* ",
              "(?<![\\w:(\"])(?:TRACE|DEBUG|INFO|NOTICE|WARN|WARNING|ERROR|SEVERE|FATAL)\\b",
              "^(?:debug|info|warn|warning|error) +[-\\[]|^(?:\\d{1,3}\\.){3}\\d{1,3}\\S* ",
              // A stack trace, a crash report, or columns that are lined up.
              "^at [\\w.$/<>]+\\(|\\w(?:Exception|Error)(?::|$)|\\b0x\\p{XDigit}{6}|\t| {4}",
              // A comment, markup, JSON, a path, a setting, a label or a header.
              "^(?:#+(?: |$)|#!|/[/*\\w]|[<>\\[\\]}`]|\\{(?!!)|[-*=]{3}|[-*$] )|[:;{]$",
              "^[\\w.-]+ ?=|^[\\w.-]+: |^\"[^\"]*\" ?:|\\S \\w+=\\S+ \\w+=[^}]*$|^(?:[\\w@\"]+[,;]){2}",
              // Prose: a full stop, or many words.
              "\\S \\S+ \\p{L}{4,}\\.$|^(?:[\\p{L},.']+ ){14}",
              // A sentence of five words or more, unless it is a question or in title case.
              "^(?!(?:Wh\\w+|How|Is|Are|Can|Do|Does) |.*\\?$)\\p{Lu}\\p{L}+(?=(?: \\S+){4}).* \\p{Ll}{4,}\\b(?!:)"));

  private static final Pattern HTTP_REQUEST =
      Pattern.compile("\\b(?:GET|POST)\\b.*/|/.*\\b(?:GET|POST)\\b");
  private static final Pattern NO_WORDS = Pattern.compile("[^\\p{L}]*(?:T[\\d:.+-]+Z?)?");
  private static final Pattern MARKUP = Pattern.compile("(?i)\\s*<(?:\\?xml|!doctype|html)");

  private ShapeDetector() {}

  static QueryLog.LineParser parserFor(
      LineReader lines, ReadOptions options, RequestCounter counter, SummaryBuilder summary)
      throws IOException {
    List<Line> sample = lines.peek(SAMPLE_LINES);
    List<String> texts =
        sample.stream().map(line -> Printable.shorten(line.text(), SAMPLE_LINE_LENGTH)).toList();
    LogParser log = new LogParser(lines, counter, summary);
    Layout layout = options.layout();
    if (layout == null && (options.queryColumn() != null || options.countColumn() != null)) {
      layout = Layout.TABLE;
    }
    if (sample.isEmpty()
        || layout == Layout.LOG
        || (layout == null && hasRequests(sample, texts))) {
      return log;
    } else if (layout != Layout.LIST) {
      refuseOtherFormats(texts);
      TableGrid grid = TableGrid.detect(sample, options, layout == Layout.TABLE);
      if (grid != null && (layout == Layout.TABLE || holdsQueries(grid))) {
        return new TableParser(grid, options, lines, counter, summary);
      } else if (grid != null || isCommon(texts, ShapeDetector::isOtherText)) {
        return log;
      }
    }
    summary.shape(LogShape.LIST);
    return new ListParser(options.handler(), counter, log);
  }

  static boolean isBinary(String text) {
    return text.chars().anyMatch(c -> c < ' ' && c != '\t' && c != '\033');
  }

  private static boolean hasRequests(List<Line> sample, List<String> texts) {
    return sample.stream().anyMatch(line -> SolrLineParser.find(line.text()) >= 0)
        || isCommon(texts, text -> !ListParser.isRequest(text) && HTTP_REQUEST.matcher(text).find())
        || texts.stream().anyMatch(text -> text.contains(" HTTP/") && text.contains("/solr/"));
  }

  private static boolean holdsQueries(TableGrid grid) {
    Predicate<String> otherText = cell -> !NO_WORDS.matcher(cell).matches() && isOtherText(cell);
    return grid.header().stream().anyMatch(Headings::isQuery)
        || !isCommon(grid.rows(), row -> row.stream().anyMatch(otherText));
  }

  private static boolean isOtherText(String line) {
    String text = Printable.shorten(line.strip(), SAMPLE_LINE_LENGTH);
    return !ListParser.isRequest(text) && NOT_A_QUERY.matcher(text).find();
  }

  private static void refuseOtherFormats(List<String> texts) throws LogFormatException {
    boolean binary = isCommon(texts, ShapeDetector::isBinary);
    if (binary || MARKUP.matcher(texts.get(0)).lookingAt()) {
      throw new LogFormatException(
          LogSummary.NO_SEARCH
              + (binary ? ": the input is binary data" : ": the input is an XML or HTML document")
              + ", not a log, a list or a table of queries.");
    }
  }

  /** Returns whether at least a quarter of the sample passes the test. */
  private static <T> boolean isCommon(List<T> sample, Predicate<T> test) {
    return sample.stream().filter(test).count() * 4 >= Math.max(sample.size(), 1);
  }
}
