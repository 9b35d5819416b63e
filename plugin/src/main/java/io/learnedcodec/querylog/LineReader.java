// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.text.Encodings;
import io.learnedcodec.querylog.text.Unzipper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Splits bytes at LF, CRLF or CR and decodes them. Lines that are blank, too long or not decodable
 * are counted as skipped and never returned.
 */
final class LineReader {
  /**
   * A line that is not blank, without its line break.
   *
   * @param number counted from 1, blank lines included
   */
  record Line(long number, String text) {}

  /** A longer line is skipped. */
  static final int MAX_LINE_BYTES = 1 << 20;

  /** The ANSI colour codes of a console's log layout or of Docker Compose. */
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]{0,20}m");

  private final InputStream in;
  private final Unzipper source;
  private final SummaryBuilder summary;
  private final Deque<Line> ahead = new ArrayDeque<>();
  private final Set<String> noted = new HashSet<>();
  private byte[] buffer = new byte[1 << 16];
  private int start;
  private int limit;
  private boolean afterCarriageReturn;
  private long count;

  /**
   * @param charset null to detect it
   */
  LineReader(Unzipper source, @Nullable Charset charset, SummaryBuilder summary)
      throws IOException {
    this.in = Encodings.toUtf8(source, charset);
    this.source = source;
    this.summary = summary;
  }

  /** Returns the number of lines read so far, skipped ones included. */
  long count() {
    return count;
  }

  /** Returns null at the end. */
  @Nullable Line next() throws IOException {
    return ahead.isEmpty() ? read() : ahead.poll();
  }

  /** Returns the next lines without consuming them: at most {@code lines}, and about 1 MB. */
  List<Line> peek(int lines) throws IOException {
    long chars = ahead.stream().mapToLong(line -> line.text().length()).sum();
    while (ahead.size() < lines && chars < MAX_LINE_BYTES) {
      Line line = read();
      if (line == null) {
        break;
      }
      ahead.add(line);
      chars += line.text().length();
    }
    return ahead.stream().limit(lines).toList();
  }

  private @Nullable Line read() throws IOException {
    while (skipToLineStart()) {
      count++;
      int length = 0;
      boolean tooLong = false;
      boolean terminated;
      do {
        length = lineBreakFrom(start + length) - start;
        terminated = start + length < limit;
        if (length > MAX_LINE_BYTES) {
          tooLong = true;
          start += length;
          length = 0;
        }
      } while (!terminated && fill());

      int offset = start;
      start += length;
      if (terminated) {
        afterCarriageReturn = buffer[start++] == '\r';
      }
      if (tooLong) {
        summary.skip(SkipReason.TOO_LONG, count);
      } else if (!terminated && source.endedEarly()) {
        summary.skip(SkipReason.INCOMPLETE, count);
      } else {
        String text = decode(offset, length);
        if (text != null) {
          return new Line(count, text);
        }
      }
    }
    return null;
  }

  /** Skips the LF of a CRLF, and the zeros that logrotate's copytruncate leaves before a line. */
  private boolean skipToLineStart() throws IOException {
    while (start < limit || fill()) {
      boolean filler = buffer[start] == 0 || (afterCarriageReturn && buffer[start] == '\n');
      afterCarriageReturn = false;
      if (!filler) {
        return true;
      }
      start++;
    }
    return false;
  }

  private int lineBreakFrom(int from) {
    byte[] bytes = buffer;
    for (int i = from; i < limit; i++) {
      if (bytes[i] == '\n' || bytes[i] == '\r') {
        return i;
      }
    }
    return limit;
  }

  private boolean fill() throws IOException {
    if (limit == buffer.length) {
      byte[] target = start == 0 ? new byte[buffer.length * 2] : buffer;
      System.arraycopy(buffer, start, target, 0, limit - start);
      buffer = target;
      limit -= start;
      start = 0;
    }
    int read = in.read(buffer, limit, buffer.length - limit);
    limit += Math.max(read, 0);
    return read >= 0;
  }

  private @Nullable String decode(int offset, int length) {
    String text = Encodings.utf8(buffer, offset, length);
    if (text == null) {
      text = decodeOther(offset, length);
    }
    if (text == null) {
      summary.skip(SkipReason.BAD_ENCODING, count);
      return null;
    }
    if (text.indexOf('\033') >= 0) {
      text = COLOUR.matcher(text).replaceAll("");
    }
    // If files were concatenated, a byte-order mark can start any line.
    if (text.startsWith("\ufeff")) {
      text = text.substring(1);
    }
    // A lone Ctrl-Z is how DOS tools end a file.
    if (text.isBlank() || text.equals("\032")) {
      summary.skip(SkipReason.BLANK, count);
      return null;
    }
    return text;
  }

  private @Nullable String decodeOther(int offset, int length) {
    String text = Encodings.mostlyUtf8(buffer, offset, length);
    if (text != null) {
      noteOnce("has stray bytes in its UTF-8. Such bytes were replaced.");
      return text;
    }
    text = Encodings.windows1252(buffer, offset, length);
    if (!Encodings.isWestern(text)) {
      return null;
    }
    noteOnce(
        "is not UTF-8. Such lines were read as Windows-1252; if that is wrong, name the charset.");
    return text;
  }

  private void noteOnce(String assumption) {
    if (noted.add(assumption)) {
      summary.note("Line " + count + " " + assumption);
    }
  }
}
