// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the request lines of Solr 4 to 10:
 *
 * <pre>HEADER [webapp=..] path=.. [params={..}] [rid=..] [hits=N] status=N QTime=N</pre>
 *
 * <p>The header is whatever the log's layout puts first, so it is searched and not parsed. Solr
 * encodes the spaces in parameters, so no query can forge the parts that follow them.
 */
final class SolrLineParser {
  private static final String PATH = "path=";
  private static final String PARAMS = " params={";

  private final Findings findings;

  SolrLineParser(Findings findings) {
    this.findings = findings;
  }

  /** Returns where {@code path=} starts, or -1 if this is not a request line. */
  static int find(String text) {
    int at = text.startsWith(PATH) ? 0 : text.indexOf(" path=") + 1;
    if (!text.startsWith(PATH, at)) {
      return -1;
    }
    int end = tokenEnd(text, at);
    boolean request =
        text.startsWith(PARAMS, end)
            || text.lastIndexOf("webapp=", at) >= 0
            || text.indexOf(" QTime=", end) >= 0;
    return request ? at : -1;
  }

  @Nullable Entry parse(long line, String text, int pathAt, Origin outer) {
    int webapp = text.lastIndexOf("webapp=", pathAt);
    String header = text.substring(0, webapp < 0 ? pathAt : webapp);
    LogShape shape = header.contains("slow: ") ? LogShape.SLOW_LOG : LogShape.SOLR_LOG;
    Origin origin = origin(header).or(outer);
    findings.shape(shape);
    findings.sawTime(origin.timeMillis());

    int pathEnd = tokenEnd(text, pathAt);
    String path = text.substring(pathAt + PATH.length(), pathEnd);
    SkipReason ruledOut = HandlerPaths.rule(path);
    if (ruledOut != null) {
      return findings.skip(ruledOut, line);
    } else if (origin.debug()) {
      return findings.skip(SkipReason.REPEAT, line);
    }

    boolean hasParams = text.startsWith(PARAMS, pathEnd);
    int tail = hasParams ? paramsEnd(text, pathEnd + PARAMS.length()) : pathEnd;
    String status = value(text, " status=", tail);
    int millis = number(value(text, " QTime=", tail));
    if (status == null || millis < 0) {
      return findings.skip(whyNoOutcome(text, header), line);
    } else if (!status.equals("0")) {
      return findings.skip(SkipReason.FAILED, line);
    }
    Map<String, List<String>> params =
        hasParams ? QueryString.parse(text, pathEnd + PARAMS.length(), tail - 1) : Map.of();
    Entry.Outcome outcome =
        new Entry.Outcome(value(text, " rid=", tail), text.indexOf(" hits=", tail) >= 0, millis);
    return Entry.of(line, shape, origin, path, params, outcome, 1);
  }

  private static SkipReason whyNoOutcome(String text, String header) {
    if (header.contains("LogUpdateProcessor")) {
      return SkipReason.UPDATE;
    }
    return text.stripTrailing().endsWith("...") ? SkipReason.TRUNCATED : SkipReason.INCOMPLETE;
  }

  /** Returns the index after the closing brace. Some log shippers decode the spaces before it. */
  private static int paramsEnd(String text, int from) {
    int end = tokenEnd(text, from);
    boolean outcomeFollows =
        text.startsWith(" hits=", end)
            || text.startsWith(" status=", end)
            || text.startsWith(" rid=", end);
    if (outcomeFollows && text.charAt(end - 1) == '}') {
      return end;
    }
    int last = text.lastIndexOf("} ");
    return last >= from ? last + 1 : text.length();
  }

  private static Origin origin(String header) {
    String core = context(header, "x:");
    int thread = header.indexOf("qtp");
    return new Origin(
        Timestamps.findIso(header, header.length()),
        core != null ? core : bracketedCore(header),
        context(header, "c:"),
        context(header, "s:"),
        context(header, "t:"),
        header.contains("DEBUG ") || header.contains("FINE: "),
        thread < 0 ? 0 : Hashes.of(header, thread, tokenEnd(header, thread)));
  }

  /** Reads one value from {@code [c:collection s:shard r:replica x:core t:trace]}. */
  private static @Nullable String context(String header, String key) {
    for (int at = header.indexOf(key, 1); at > 0; at = header.indexOf(key, at + 1)) {
      char before = header.charAt(at - 1);
      if (before == '[' || before == ' ') {
        int start = at + key.length();
        int end = start;
        while (end < header.length() && " ])".indexOf(header.charAt(end)) < 0) {
          end++;
        }
        String value = header.substring(start, end);
        return value.isEmpty() || value.equals("null") ? null : value;
      }
    }
    return null;
  }

  /** Up to Solr 8 the message itself starts with {@code [core]}. */
  private static @Nullable String bracketedCore(String header) {
    String end = header.replace("slow: ", "").stripTrailing();
    int open = end.lastIndexOf('[');
    if (open < 0 || !end.endsWith("]")) {
      return null;
    }
    String name = end.substring(open + 1, end.length() - 1);
    boolean other = name.isEmpty() || name.contains(" ") || name.contains(":");
    return other || name.startsWith("qtp") ? null : name;
  }

  private static @Nullable String value(String text, String key, int from) {
    int at = text.indexOf(key, from);
    return at < 0 ? null : text.substring(at + key.length(), tokenEnd(text, at + key.length()));
  }

  /** Returns the number, or -1 if the text is not one. */
  static int number(@Nullable String digits) {
    try {
      return digits == null ? -1 : Integer.parseInt(digits.strip());
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  private static int tokenEnd(String text, int from) {
    int end = text.indexOf(' ', from);
    return end < 0 ? text.length() : end;
  }
}
