// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.learnedcodec.querylog.LineReader.Line;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Joins the lines that belong to one log event. Docker and the Kubernetes runtimes split a long
 * line into pieces of 16 KB, and many tools print a JSON object with one member on each line.
 */
record LineJoiner(LineReader lines, SummaryBuilder summary) {
  private static final int PIECE_BYTES = 16_384;
  private static final int MAX_JSON_LINES = 300;
  private static final String DOCKER_START = "{\"log\":\"";
  private static final String DOCKER_END = "\",\"stream\":";

  /** A Kubernetes node's prefix, in which P marks a piece that the next line continues. */
  private static final Pattern CRI = Pattern.compile("[\\dTZ:.+-]{20,35} std(?:out|err) ([FP]) ?");

  /** Returns the whole event that starts with this line, and consumes its other lines. */
  String join(String first) throws IOException {
    if (first.endsWith("{") && first.strip().length() == 1) {
      return joinJson(first);
    }
    int end = endOfPiece(first);
    if (end < 0) {
      return first;
    }
    StringBuilder whole = new StringBuilder(first.substring(0, end));
    while (end >= 0 && !lines.peek(1).isEmpty()) {
      String next = take();
      Matcher cri = CRI.matcher(next);
      int start =
          cri.lookingAt() ? cri.end() : next.startsWith(DOCKER_START) ? DOCKER_START.length() : 0;
      end = endOfPiece(next);
      if (whole.length() <= LineReader.MAX_LINE_BYTES) {
        whole.append(next, start, end < 0 ? next.length() : end);
      }
    }
    return whole.toString();
  }

  /** Returns where the line's message ends if the next line continues it, or else -1. */
  private static int endOfPiece(String text) {
    if (text.startsWith(DOCKER_START) && text.getBytes(UTF_8).length > PIECE_BYTES) {
      // Docker leaves the line break off all pieces but the last.
      int end = text.lastIndexOf(DOCKER_END);
      return end < PIECE_BYTES / 4 || text.startsWith("\\n", end - 2) ? -1 : end;
    }
    Matcher cri = text.startsWith("std", text.indexOf(' ') + 1) ? CRI.matcher(text) : null;
    return cri != null && cri.lookingAt() && cri.group(1).equals("P") ? text.length() : -1;
  }

  /** An object with too many lines is left alone, so that the objects in it are joined in turn. */
  private String joinJson(String first) throws IOException {
    String last = first.replace('{', '}');
    List<Line> ahead = lines.peek(MAX_JSON_LINES);
    long members = ahead.stream().takeWhile(line -> !line.text().startsWith(last)).count();
    StringBuilder whole = new StringBuilder(first);
    for (int i = 0; i <= members && members < ahead.size(); i++) {
      whole.append(take());
    }
    return whole.toString();
  }

  private String take() throws IOException {
    Line line = Objects.requireNonNull(lines.next());
    summary.skip(SkipReason.CONTINUATION, line.number());
    return line.text();
  }
}
