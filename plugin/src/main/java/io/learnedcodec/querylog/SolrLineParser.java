// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.text.QueryString;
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

  /** Only the administrative calls of the v2 API are logged, and in a form of their own. */
  private static final String V2_PARAMS = " query-params={";

  /** Core, collection, shard and trace. */
  private static final String CONTEXT_KEYS = "xcst";

  private final Findings findings;
  private boolean sawHttpRequest;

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
    boolean inProcess = webapp >= 0 && text.startsWith("webapp=null", webapp);
    boolean overHttp = webapp >= 0 && !inProcess;
    sawHttpRequest |= overHttp;
    if (ruledOut != null) {
      return findings.skip(ruledOut, line);
    } else if (text.startsWith(V2_PARAMS, pathEnd)) {
      return findings.skip(SkipReason.ADMIN, line);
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
    // An application that embeds Solr has no other lines than those made in the process.
    boolean inner =
        (inProcess && (sawHttpRequest || origin.trace() != null))
            || ((!overHttp || params.containsKey("isShard")) && isSubquery(params));
    Entry.Outcome outcome =
        new Entry.Outcome(
            value(text, " rid=", tail),
            text.indexOf(" hits=", tail) >= 0,
            millis,
            inner ? Entry.Route.INNER : Entry.Route.DIRECT);
    return Entry.of(line, shape, origin, path, params, outcome, 1);
  }

  /** {@code [subquery]} hands each field of the outer document on as {@code row.FIELD}. */
  private static boolean isSubquery(Map<String, List<String>> params) {
    String query = QueryString.first(params, "q");
    return (query != null && query.contains("$row."))
        || params.keySet().stream().anyMatch(name -> name.startsWith("row."));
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
    // A line that was cut may run straight into the first line of the next file.
    return last >= from && text.indexOf(PARAMS, from) < 0 ? last + 1 : text.length();
  }

  /** Reads the time, the level, the thread and {@code [c:collection s:shard x:core t:trace]}. */
  private static Origin origin(String header) {
    @Nullable String[] context = new String[CONTEXT_KEYS.length()];
    for (int colon = header.indexOf(':', 2); colon > 0; colon = header.indexOf(':', colon + 1)) {
      char before = header.charAt(colon - 2);
      int key =
          before == '[' || before == ' ' ? CONTEXT_KEYS.indexOf(header.charAt(colon - 1)) : -1;
      if (key >= 0) {
        context[key] = contextValue(header, colon + 1);
      }
    }
    int thread = header.indexOf("qtp");
    return new Origin(
        Timestamps.findIso(header, header.length()),
        context[0] != null ? context[0] : bracketedCore(header),
        context[1],
        context[2],
        context[3],
        header.contains("DEBUG ") || header.contains("FINE: "),
        thread < 0 ? 0 : Hashes.of(header, thread, tokenEnd(header, thread)));
  }

  private static @Nullable String contextValue(String header, int start) {
    int end = start;
    while (end < header.length()
        && header.charAt(end) != ' '
        && header.charAt(end) != ']'
        && header.charAt(end) != ')') {
      end++;
    }
    String value = header.substring(start, end);
    return value.isEmpty() || value.equals("null") ? null : value;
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
