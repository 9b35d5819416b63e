// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.LineReader.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the request in each line of a log, whatever has been put around it.
 *
 * <p>A request is either Solr's own line ({@link SolrLineParser}) or an HTTP request line ({@link
 * HttpLineParser}). Shippers and exports add to it in many ways, and one rule covers them all:
 * search the text for the start of a request, and ignore what stands before and after. If the
 * request lies in a JSON object or between quotes, its text is escaped, so decode it and search
 * again. The fields beside it supply what the request's own text lacks, such as the time, the core
 * or the HTTP status.
 *
 * <p>Each line is parsed on its own, so one file may mix formats. The exception is the header of a
 * CSV or W3C log, which names the fields of the rows below it.
 */
final class LogParser implements QueryLog.LineParser {
  /** Enough for log4j's JSON in Docker's, in a log shipper's, in a CSV cell. */
  private static final int MAX_DEPTH = 5;

  /** No shorter value can hold a request. */
  private static final int MIN_REQUEST_LENGTH = 10;

  private static final String W3C_HEADER = "#Fields:";
  private static final Pattern BLANKS = Pattern.compile("[ \t]+");
  private static final Pattern JSON_START = Pattern.compile("\\{\\s*\"[^\"]");
  private static final Pattern CSV_HEADER =
      Pattern.compile("\"?[\\p{L}@_][\\w@. -]*\"?([,;\t|])[\\p{L}\\w@.()\" ,;\t|-]+");

  private final LineJoiner joiner;
  private final SummaryBuilder summary;
  private final SolrLineParser solr;
  private final HttpLineParser http;
  private Function<String, List<String>> splitter = row -> List.of(row);
  private List<String> header = List.of();
  private long line;

  LogParser(LineReader lines, RequestCounter counter, SummaryBuilder summary) {
    this.joiner = new LineJoiner(lines, summary);
    this.summary = summary;
    this.solr = new SolrLineParser(counter, summary);
    this.http = new HttpLineParser(counter, summary);
  }

  @Override
  public @Nullable SkipReason parse(Line next) throws IOException {
    String text = joiner.join(next.text());
    if (text.length() > LineReader.MAX_LINE_BYTES) {
      return SkipReason.TOO_LONG;
    }
    Matcher csv = line == 0 ? CSV_HEADER.matcher(text) : null;
    line = next.number();
    if (text.startsWith(W3C_HEADER)) {
      splitter = row -> List.of(BLANKS.split(row.strip()));
      header = splitter.apply(text.substring(W3C_HEADER.length()));
    } else if (csv != null && csv.matches()) {
      splitter = row -> Cells.split(row, csv.group(1).charAt(0));
      header = splitter.apply(text);
    }
    List<String> cells = splitter.apply(text);
    if (cells.size() != header.size()) {
      return search(text, LogContext.UNKNOWN, 0);
    }
    // A W3C log has the date and the time in two fields, with which it starts.
    long time = Timestamps.lastBefore(text, "2025-03-04 10:00:00".length());
    return searchEvent(new LogEvent(header, cells, List.of()), LogContext.of(time, null, 0), 0);
  }

  /** Parses a line of a list, in case a log was appended to the list. */
  @Nullable SkipReason parseAlone(Line next) {
    line = next.number();
    return search(next.text(), LogContext.UNKNOWN, 0);
  }

  private @Nullable SkipReason search(String text, LogContext outer, int depth) {
    // A client can write anything into a URL or a user agent, so only the first request counts.
    int path = SolrLineParser.find(text);
    int method = HttpLineParser.find(path < 0 ? text : text.substring(0, path));
    int start = method >= 0 ? method : path >= 0 ? path : text.length();

    List<LogEvent> events = new ArrayList<>();
    int end = depth < MAX_DEPTH ? readJson(text, start, events) : 0;
    if (end > start || (start == text.length() && !events.isEmpty())) {
      SkipReason reason = searchAll(events, outer, depth + 1);
      if (reason != SkipReason.NOT_A_REQUEST) {
        summary.shape(LogShape.JSON_LINES);
      }
      return reason;
    } else if (end < 0 && start < text.length() && !text.matches("(?s).*[}\\]]\\s*")) {
      // The JSON was cut short, and may lack the core or the time.
      return SkipReason.INCOMPLETE;
    }
    // The quotes right around an HTTP request line are its own. Without a request, look for JSON.
    int from = method >= 0 ? method - 1 : path >= 0 ? path : text.indexOf('{');
    int to = method < 0 && path >= 0 ? Math.max(text.indexOf(" status=", path), path) : from + 1;
    String unquoted = depth < MAX_DEPTH ? Cells.unquoteAround(text, from, to) : null;
    if (unquoted != null) {
      return search(unquoted, outer, depth + 1);
    } else if (method >= 0) {
      return http.parse(line, text, method, outer);
    }
    return path >= 0 ? solr.parse(line, text, path, outer) : solr.parseOther(line, text, outer);
  }

  /**
   * Reads the JSON objects in the text. If the request starts outside them, those after it are its
   * parameters, and are left alone.
   *
   * @return the end of the last object, or -1 if the request may lie in one that is not valid
   */
  private static int readJson(String text, int request, List<LogEvent> events) {
    int from = text.indexOf('{');
    if (from < 0 || from > request) {
      return 0;
    }
    char[] chars = text.toCharArray();
    Matcher object = JSON_START.matcher(text);
    int end = 0;
    int failures = 0;
    while (failures < MAX_DEPTH
        && object.find(from)
        && (object.start() < request || end > request)) {
      int next = LogEvent.readJson(chars, object.start(), events);
      failures += next < 0 ? 1 : 0;
      end = Math.max(end, next);
      from = Math.max(end, object.end());
    }
    return failures > 0 && end <= request ? -1 : end;
  }

  /** Takes the first request in an event, because shippers often keep a copy of the message. */
  private @Nullable SkipReason searchEvent(LogEvent event, LogContext outer, int depth) {
    LogContext context = event.context().or(outer);
    SkipReason reason = SkipReason.NOT_A_REQUEST;
    for (int i = 0; i < event.values().size() && reason == SkipReason.NOT_A_REQUEST; i++) {
      String value = event.values().get(i);
      reason = value.length() < MIN_REQUEST_LENGTH ? reason : search(value, context, depth);
    }
    for (int i = 0; i < event.arrays().size() && reason == SkipReason.NOT_A_REQUEST; i++) {
      reason = searchAll(event.arrays().get(i), context, depth);
    }
    String request = reason == SkipReason.NOT_A_REQUEST ? event.requestLine() : null;
    return request == null ? reason : http.parse(line, request, 0, context);
  }

  /** Returns the outcome of the last request. Each one before it counts as a line of its own. */
  private @Nullable SkipReason searchAll(List<LogEvent> events, LogContext outer, int depth) {
    SkipReason last = SkipReason.NOT_A_REQUEST;
    for (LogEvent event : events) {
      SkipReason reason = searchEvent(event, outer, depth);
      if (reason != SkipReason.NOT_A_REQUEST) {
        if (last != SkipReason.NOT_A_REQUEST) {
          summary.addLine(last, line);
        }
        last = reason;
      }
    }
    return last;
  }
}
