// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.LineReader.Line;
import io.learnedcodec.querylog.text.Unzipper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a query log of any supported shape and encoding, in bounded memory.
 *
 * @lucene.internal
 */
public final class QueryLog {
  /** Parses the lines of a log, a list or a table. */
  interface LineParser {
    /**
     * Adds the line's request to the {@link RequestCounter} and returns null, or returns the reason
     * to skip the line.
     */
    @Nullable SkipReason parse(Line line) throws IOException;
  }

  private QueryLog() {}

  /**
   * Passes the requests that are not yet recorded in {@code seen} to {@code sink}, in log order.
   * Leaves {@code in} open.
   *
   * @throws LogFormatException if the input is not text, is ambiguous, or exceeds a limit
   */
  public static LogSummary read(
      InputStream in, ReadOptions options, LogLedger seen, RequestSink sink) throws IOException {
    SummaryBuilder summary = new SummaryBuilder();
    RequestCounter counter = new RequestCounter(options, seen, sink, summary);
    try (Unzipper source = new Unzipper(in)) {
      LineReader lines = new LineReader(source, options.charset(), summary);
      String firstLine = lines.peek(1).stream().map(Line::text).findAny().orElse("");
      LineParser parser = ShapeDetector.parserFor(lines, options, counter, summary);
      for (Line line = lines.next(); line != null; line = lines.next()) {
        summary.skip(parser.parse(line), line.number());
      }
      if (source.endedEarly()) {
        summary.note("The gzip data ends early; the lines before the cut were read.");
      }
      return summary.build(lines.count(), firstLine, counter.finish());
    } catch (ZipException | UnsupportedEncodingException e) {
      throw new LogFormatException(String.valueOf(e.getMessage()));
    }
  }
}
