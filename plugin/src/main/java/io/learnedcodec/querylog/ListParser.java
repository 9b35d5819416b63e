// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.text.Line;
import io.learnedcodec.querylog.text.QueryString;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one query a line. A line may also be a whole request: a URL, or {@code q=..&fq=..}. */
final class ListParser implements LineParser {
  private static final Pattern URL = Pattern.compile("(?:https?://[^/ ]+)?/solr/[^? ]+\\?[\\w.]+=");

  private final String handler;
  private final Findings findings;
  private final LineParser log;

  ListParser(String handler, Findings findings, LineParser log) {
    this.handler = handler;
    this.findings = findings;
    this.log = log;
    findings.shape(LogShape.LIST);
  }

  @Override
  public @Nullable Entry parse(Line line) throws IOException {
    String text = line.text().strip();
    if (ShapeSniffer.isRequest(text)) {
      return log.parse(line);
    } else if (ShapeSniffer.isBinary(text)) {
      return findings.skip(SkipReason.BAD_ENCODING, line.number());
    } else if (text.startsWith("q=")) {
      return request(line, null, handler, QueryString.parse(text, 0, text.length()));
    } else if (text.contains("/solr/") && URL.matcher(text).lookingAt()) {
      AccessLineParser.Target target = AccessLineParser.Target.of(text);
      SkipReason ruledOut = HandlerPaths.rule(target.path());
      return ruledOut != null
          ? findings.skip(ruledOut, line.number())
          : request(line, target.core(), target.path(), target.params());
    }
    return Entry.ofQuery(line.number(), LogShape.LIST, handler, text, 1);
  }

  private static Entry request(
      Line line, @Nullable String core, String path, Map<String, List<String>> params) {
    Origin origin = new Origin(LoggedRequest.NO_TIME, core, null, null, null, false, 0);
    return Entry.of(line.number(), LogShape.LIST, origin, path, params, Entry.Outcome.UNKNOWN, 1);
  }
}
