// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.text.Line;
import io.learnedcodec.querylog.text.LineReader;
import io.learnedcodec.querylog.text.NotTextException;
import java.io.IOException;
import java.io.InputStream;

/**
 * Reads a query log of any supported shape and encoding, in bounded memory.
 *
 * @lucene.internal
 */
public final class QueryLog {
  private QueryLog() {}

  /**
   * Hands the requests that {@code seen} does not know to {@code sink}, in log order. Leaves {@code
   * in} open.
   *
   * @throws LogFormatException if the input is not text, is ambiguous, or exceeds a limit
   */
  public static LogSummary read(
      InputStream in, ReadOptions options, LogLedger seen, RequestSink sink) throws IOException {
    Findings findings = new Findings();
    RequestCounter counter = new RequestCounter(options, seen, sink, findings);
    try (LineReader lines = LineReader.open(in, options.charset(), findings)) {
      LineParser parser = ShapeSniffer.parserFor(lines, options, findings);
      for (Line line = lines.next(); line != null; line = lines.next()) {
        Entry entry = parser.parse(line);
        if (entry != null) {
          counter.add(entry.isListed() ? entry.withDefaults(options.params()) : entry);
        }
      }
      if (lines.endedEarly()) {
        findings.note("The gzip data ends early; the lines before the cut were read.");
      }
      LogLedger ledger = counter.finish();
      return findings.summary(lines.count(), ledger);
    } catch (NotTextException e) {
      throw new LogFormatException(e);
    }
  }
}
