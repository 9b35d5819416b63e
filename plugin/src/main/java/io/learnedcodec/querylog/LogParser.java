// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.text.Line;
import io.learnedcodec.querylog.text.LineReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Takes the wrapping off each line of a log and hands the message to the parser for its shape. Each
 * line is judged alone, so shapes may be mixed.
 */
final class LogParser implements LineParser {
  /** A log shipper's record around Docker's around log4j's. */
  private static final int MAX_WRAPPINGS = 3;

  private final LineReader lines;
  private final Findings findings;
  private final SolrLineParser solr;
  private final AccessLineParser access;

  /** A message, and whether the next line holds the rest of it. */
  private record Piece(String text, Origin origin, boolean partial) {}

  LogParser(LineReader lines, Findings findings) {
    this.lines = lines;
    this.findings = findings;
    this.solr = new SolrLineParser(findings);
    this.access = new AccessLineParser(findings);
  }

  @Override
  public @Nullable Entry parse(Line line) throws IOException {
    Piece piece = new Piece(line.text(), Origin.UNKNOWN, false);
    for (int depth = 0; depth < MAX_WRAPPINGS; depth++) {
      Piece inner = unwrap(piece.text);
      if (inner == null) {
        break;
      }
      String text = inner.partial && depth == 0 ? joinRest(inner.text) : inner.text;
      if (text.length() > LineReader.MAX_LINE_BYTES) {
        return findings.skip(SkipReason.TOO_LONG, line.number());
      }
      piece = new Piece(text, inner.origin.or(piece.origin), false);
    }

    String text = piece.text;
    if (startsJson(text)) {
      return findings.skip(
          text.contains("path=") ? SkipReason.INCOMPLETE : SkipReason.NOT_A_REQUEST, line.number());
    }
    int path = SolrLineParser.find(text);
    int quote = AccessLineParser.find(text);
    // A client writes parts of either kind of line, but never the part that comes first.
    if (quote >= 0 && (path < 0 || quote < path)) {
      return access.parse(line.number(), text, quote, piece.origin);
    } else if (path >= 0) {
      return solr.parse(line.number(), text, path, piece.origin);
    }
    return findings.skip(SkipReason.NOT_A_REQUEST, line.number());
  }

  /** Log4j can write its events as the elements of one array, each on a line after a comma. */
  static boolean startsJson(String text) {
    int at = 0;
    while (at < text.length() && (text.charAt(at) == ',' || text.charAt(at) == ' ')) {
      at++;
    }
    return text.startsWith("{\"", at) || text.startsWith("{ \"", at);
  }

  private @Nullable Piece unwrap(String text) {
    if (startsJson(text)) {
      JsonRecord json = JsonRecord.parse(text);
      if (json == null) {
        return null;
      }
      findings.shape(json.fromDocker() ? LogShape.CONTAINER : LogShape.JSON_LINES);
      // Docker splits its lines at 16 KB, and leaves the line break off all pieces but the last.
      String message = json.message();
      boolean partial = json.fromDocker() && message.length() >= 4096 && !message.endsWith("\n");
      return new Piece(partial ? message : message.stripTrailing(), json.origin(), partial);
    }
    ContainerPrefix prefix = ContainerPrefix.of(text);
    if (prefix == null) {
      return null;
    }
    findings.shape(LogShape.CONTAINER);
    long time = Timestamps.findIso(text, prefix.length());
    return new Piece(
        text.substring(prefix.length()),
        new Origin(time, null, null, null, null, false, 0),
        prefix.partial());
  }

  private String joinRest(String first) throws IOException {
    StringBuilder whole = new StringBuilder(first);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      findings.skip(SkipReason.CONTINUATION, line.number());
      Piece piece = unwrap(line.text());
      if (piece != null && whole.length() <= LineReader.MAX_LINE_BYTES) {
        whole.append(piece.text);
      }
      if (piece == null || !piece.partial) {
        break;
      }
    }
    return whole.toString();
  }
}
