// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.LineReader.Line;
import io.learnedcodec.querylog.text.QueryString;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one query a line. A line may also be a whole request: a URL, or {@code q=..&fq=..}. */
record ListParser(String handler, RequestCounter counter, LogParser log)
    implements QueryLog.LineParser {
  private static final Pattern REQUEST =
      Pattern.compile(
          "(?:GET )?(?<url>(?:https?://[^/ ]+)?/solr/[^? ]+\\?[\\w.]+=)|\\??(?:[\\w.]+=[^& ]*&){0,50}q=");

  /** Returns whether the line is a whole request. */
  static boolean isRequest(String text) {
    return REQUEST.matcher(text).lookingAt();
  }

  @Override
  public @Nullable SkipReason parse(Line line) {
    String text = line.text().strip();
    SkipReason asLogLine = log.parseAlone(line);
    if (asLogLine != SkipReason.NOT_A_REQUEST) {
      return asLogLine;
    } else if (ShapeDetector.isBinary(text)) {
      return SkipReason.BAD_ENCODING;
    }
    Matcher request = REQUEST.matcher(text);
    Target target = new Target(null, handler, Map.of("q", List.of(text)));
    if (request.lookingAt() && request.start("url") >= 0) {
      target = Target.of(text.substring(request.start("url")));
      SkipReason notASearch = target.skipReason();
      if (notASearch != null) {
        return notASearch;
      }
    } else if (request.lookingAt()) {
      target =
          new Target(
              null, handler, QueryString.parse(text.substring(text.startsWith("?") ? 1 : 0)));
    }
    counter.addListed(line.number(), LogShape.LIST, target, 1);
    return null;
  }
}
