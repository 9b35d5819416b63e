// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.text.QueryString;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses the request lines of Solr 4 to 10:
 *
 * <pre>HEADER [webapp=..] path=.. [params={..}] [rid=..] [hits=N] status=N QTime=N</pre>
 *
 * <p>The header is whatever the log's layout puts first, so it is searched and not parsed. Solr
 * encodes the spaces in parameters, so no query can forge the parts that follow them.
 */
final class SolrLineParser {
  private static final String PATH = "path=";
  private static final String PARAMS = " params={";

  /** Solr logs only the admin calls of the v2 API, and marks their parameters with this. */
  private static final String V2_PARAMS = " query-params={";

  private static final int MAX_DIGITS = 9;

  /** The letters that mark the core, the collection, the shard and the trace id in the header. */
  private static final String CONTEXT_KEYS = "xcst";

  private final RequestCounter counter;
  private final SummaryBuilder summary;
  private boolean sawHttpRequest;

  SolrLineParser(RequestCounter counter, SummaryBuilder summary) {
    this.counter = counter;
    this.summary = summary;
  }

  /** Returns where Solr's {@code path=} starts, or -1. A prefix may have a {@code path=} too. */
  static int find(String text) {
    int last = -1;
    for (int at = text.indexOf(PATH); at >= 0; at = text.indexOf(PATH, tokenEnd(text, at))) {
      if (text.startsWith(PARAMS, tokenEnd(text, at))) {
        return at;
      }
      last = at;
    }
    return last >= 0
            && (text.lastIndexOf("webapp=", last) >= 0 || text.indexOf(" QTime=", last) >= 0)
        ? last
        : -1;
  }

  /** Skips a line without a request, but reports a commit if it says that a searcher was opened. */
  SkipReason parseOther(long line, String text, LogContext outer) {
    int at = text.indexOf("Registered new searcher");
    if (at >= 0) {
      counter.commit(line, context(text.substring(0, at)).or(outer));
    }
    return SkipReason.NOT_A_REQUEST;
  }

  @Nullable SkipReason parse(long line, String text, int pathAt, LogContext outer) {
    int webapp = text.lastIndexOf("webapp=", pathAt);
    String header = text.substring(0, webapp < 0 ? pathAt : webapp);
    LogShape shape = header.contains("slow: ") ? LogShape.SLOW_LOG : LogShape.SOLR_LOG;
    LogContext context = context(header).or(outer);
    summary.shape(shape);
    summary.sawTime(context.timeMillis());

    int pathEnd = tokenEnd(text, pathAt);
    String path = text.substring(pathAt + PATH.length(), pathEnd);
    SkipReason notASearch = Target.skipReason(path);
    boolean inProcess = webapp >= 0 && text.startsWith("webapp=null", webapp);
    boolean overHttp = webapp >= 0 && !inProcess;
    sawHttpRequest |= overHttp;
    if (notASearch != null) {
      return notASearch;
    } else if (text.startsWith(V2_PARAMS, pathEnd)) {
      return SkipReason.ADMIN;
    } else if (context.debug()) {
      return SkipReason.REPEAT;
    }

    boolean hasParams = text.startsWith(PARAMS, pathEnd);
    int tail = hasParams ? paramsEnd(text, pathEnd + PARAMS.length()) : pathEnd;
    String status = value(text, " status=", tail);
    int millis = number(value(text, " QTime=", tail));
    if (status == null || millis < 0) {
      return whyStatusIsMissing(text, header);
    } else if (!status.equals("0")) {
      return SkipReason.FAILED;
    }
    String query = hasParams ? text.substring(pathEnd + PARAMS.length(), tail - 1) : "";
    Map<String, List<String>> params =
        QueryString.parse(text.endsWith(">") ? unescapeXml(query) : query);
    // A line with webapp=null is a request that Solr made itself, unless Solr is embedded in an
    // application, in which case all lines have it.
    boolean inner =
        (inProcess && (sawHttpRequest || context.trace() != null))
            || ((!overHttp || params.containsKey("isShard")) && isSubquery(params));
    Entry.Outcome outcome =
        new Entry.Outcome(
            value(text, " rid=", tail),
            text.indexOf(" hits=", tail) >= 0,
            millis,
            inner ? Entry.Route.INNER : Entry.Route.DIRECT);
    counter.add(Entry.of(line, shape, context, path, params, outcome, 1));
    return null;
  }

  private static String unescapeXml(String text) {
    return text.replace("&quot;", "\"")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&amp;", "&");
  }

  /** {@code [subquery]} passes each field of the outer document as {@code row.FIELD}. */
  private static boolean isSubquery(Map<String, List<String>> params) {
    String query = QueryString.first(params, "q");
    return (query != null && query.contains("$row."))
        || params.keySet().stream().anyMatch(name -> name.startsWith("row."));
  }

  private static SkipReason whyStatusIsMissing(String text, String header) {
    if (header.contains("LogUpdateProcessor")) {
      return SkipReason.UPDATE;
    }
    return text.stripTrailing().endsWith("...") ? SkipReason.TRUNCATED : SkipReason.INCOMPLETE;
  }

  /** Returns the index after the closing brace. Some log shippers decode the spaces before it. */
  private static int paramsEnd(String text, int from) {
    int brace = text.lastIndexOf("} ", text.indexOf(" status=", from));
    // A line that was cut may run straight into the first line of the next file.
    int next = text.indexOf(PARAMS, from);
    return brace >= from && (next < 0 || next > brace) ? brace + 1 : text.length();
  }

  /** Reads the time, the level, the thread and {@code [c:collection s:shard x:core t:trace]}. */
  private static LogContext context(String header) {
    @Nullable String[] values = new String[CONTEXT_KEYS.length()];
    for (int colon = header.indexOf(':', 2); colon > 0; colon = header.indexOf(':', colon + 1)) {
      char before = header.charAt(colon - 2);
      int key =
          before == '[' || before == ' ' ? CONTEXT_KEYS.indexOf(header.charAt(colon - 1)) : -1;
      if (key >= 0) {
        values[key] = contextValue(header, colon + 1);
      }
    }
    int thread = header.indexOf("qtp");
    return new LogContext(
        Timestamps.lastBefore(header, header.length()),
        values[0] != null ? values[0] : bracketedCore(header),
        values[1],
        values[2],
        values[3],
        header.contains("DEBUG ") || header.contains("FINE: "),
        thread < 0 ? 0 : Hashes.of(header, thread, tokenEnd(header, thread)),
        null);
  }

  private static @Nullable String contextValue(String header, int start) {
    int end = start;
    while (end < header.length() && " ])".indexOf(header.charAt(end)) < 0) {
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
    boolean other =
        name.isEmpty() || name.contains(" ") || name.contains(":") || name.contains("/");
    return other || name.startsWith("qtp") ? null : name;
  }

  private static @Nullable String value(String text, String key, int from) {
    int at = text.indexOf(key, from);
    return at < 0 ? null : text.substring(at + key.length(), tokenEnd(text, at + key.length()));
  }

  /** Returns the number that the text starts with, or -1. An export may put anything after it. */
  static int number(@Nullable String text) {
    int limit = text == null ? 0 : Math.min(text.length(), MAX_DIGITS);
    int end = 0;
    while (text != null && end < limit && Character.isDigit(text.charAt(end))) {
      end++;
    }
    return text == null || end == 0 ? -1 : Integer.parseInt(text, 0, end, 10);
  }

  private static int tokenEnd(String text, int from) {
    int end = text.indexOf(' ', from);
    return end < 0 ? text.length() : end;
  }
}
