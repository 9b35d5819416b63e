// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.text.QueryString;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses an HTTP request line, as Jetty, proxies and load balancers log it:
 *
 * <pre>... [TIME] ... "GET /solr/CORE/HANDLER?PARAMS HTTP/1.1" STATUS ...</pre>
 *
 * <p>The quotes and the protocol may be missing, and the status may stand before the request, as it
 * does for HAProxy, or have a name.
 */
record HttpLineParser(RequestCounter counter, SummaryBuilder summary) {
  static final List<String> METHODS =
      List.of("GET", "POST", "PUT", "HEAD", "DELETE", "OPTIONS", "PATCH");

  /** Matches from the method to the URL, which may have a name, as in {@code GET path="/solr"}. */
  private static final Pattern METHOD =
      Pattern.compile("[A-Z]{3,7}\"?[ \t,;|]{1,9}(?:\\w{1,20}[=:])?[\\\\\"]{0,8}(?=/|https?://)");

  private static final Pattern STATUS_BEFORE = Pattern.compile("([ \t,;|\"])([2-5]\\d\\d|-1)\\1");
  private static final Pattern STATUS_AFTER =
      Pattern.compile("(?: HTTP/[\\d.]+)?\"?[ \t,;|]+\"?(\\d{3})(?![\\w.])");
  private static final Pattern NAMED_STATUS =
      Pattern.compile("(?i)(?:status|code)\"?[=:] ?\"?(\\d{3})\\b");
  private static final Pattern ERROR = Pattern.compile("(?i)\\b(?:error|warn|crit)");

  /** Returns where the first method that is followed by a URL starts, or -1. */
  static int find(String text) {
    int first = -1;
    for (String method : METHODS) {
      int at = text.indexOf(method);
      while (at >= 0 && !METHOD.matcher(text).region(at, text.length()).lookingAt()) {
        at = text.indexOf(method, at + 1);
      }
      first = at >= 0 && (first < 0 || at < first) ? at : first;
    }
    return first;
  }

  @Nullable SkipReason parse(long line, String text, int methodAt, LogContext outer) {
    Matcher method = METHOD.matcher(text).region(methodAt, text.length());
    int start = method.lookingAt() ? method.end() : methodAt;
    boolean quoted = text.startsWith("\"", methodAt - 1);
    int end = text.indexOf(" HTTP/", start);
    boolean hasProtocol = end >= 0 && (quoted || methodAt == 0 || end == text.indexOf(' ', start));
    if (!hasProtocol) {
      end = start;
      while (end < text.length() && " \t\"".indexOf(text.charAt(end)) < 0) {
        end++;
      }
    }
    String status = status(text, methodAt, end, outer);
    if (status == null && !hasProtocol && !quoted) {
      return SkipReason.NOT_A_REQUEST;
    }
    // The client's address is a part of the fingerprint that ledgers store.
    long client = Hashes.of(text, 0, Math.max(text.lastIndexOf('[', methodAt), 0));
    String url = QueryString.unescape(text.substring(start, end));
    // HAProxy escapes a quote as #22. A client never sends the fragment of a URL.
    Target target = Target.of(url.contains("#") ? url.replaceAll("#(?=2[23]|[89A-F])", "%") : url);
    LogContext context =
        LogContext.of(Timestamps.lastBefore(text, methodAt), target.core(), client).or(outer);
    LogShape shape =
        text.startsWith("] \"", methodAt - 3) ? LogShape.ACCESS_LOG : LogShape.HTTP_LOG;
    summary.shape(shape);
    summary.sawTime(context.timeMillis());
    if (quoted && text.indexOf('"', end) < 0) {
      return SkipReason.INCOMPLETE;
    } else if (status == null) {
      status = ERROR.matcher(text).region(0, methodAt).find() ? "500" : "200";
    }

    SkipReason notASearch = target.skipReason();
    if (notASearch == SkipReason.UPDATE && status.equals("200") && target.commits()) {
      counter.commit(line, context);
    }
    boolean notModified = status.equals("304");
    if (notASearch != null) {
      return notASearch;
    } else if (text.startsWith("OPTIONS", methodAt) || (status.startsWith("3") && !notModified)) {
      // After a browser's preflight or a redirect, the request itself follows.
      return SkipReason.REPEAT;
    } else if (!status.startsWith("2") && !notModified) {
      return SkipReason.FAILED;
    } else if (target.params().isEmpty() && !text.startsWith("POST", methodAt)) {
      return SkipReason.NO_QUERY;
    }
    Entry.Outcome outcome = notModified ? Entry.Outcome.NOT_MODIFIED : Entry.Outcome.UNKNOWN;
    counter.add(Entry.of(line, shape, context, target.path(), target.params(), outcome, 1));
    return null;
  }

  /** Returns the status of the request between {@code start} and {@code end}, or null. */
  private static @Nullable String status(String text, int start, int end, LogContext outer) {
    Matcher after = STATUS_AFTER.matcher(text).region(end, text.length());
    String status = after.lookingAt() ? after.group(1) : null;
    if ("200".equals(status)) {
      return status;
    }
    // If there is a status between the time and the request, the number after it is a size.
    int time = Math.max(Timestamps.lastIndex(text, start), 0);
    Matcher before = STATUS_BEFORE.matcher(text).region(time, start);
    Matcher named = NAMED_STATUS.matcher(text.substring(0, start) + text.substring(end));
    return before.find()
        ? before.group(2)
        : status != null ? status : named.find() ? named.group(1) : outer.httpStatus();
  }
}
