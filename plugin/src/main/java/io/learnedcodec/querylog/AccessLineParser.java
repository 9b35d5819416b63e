// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.text.QueryString;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads NCSA lines, common or combined, as Jetty, nginx, Apache and HAProxy write them:
 *
 * <pre>CLIENT - - [TIME] "GET /solr/CORE/HANDLER?PARAMS HTTP/1.1" STATUS ...</pre>
 */
final class AccessLineParser {
  private static final Set<String> METHODS =
      Set.of("GET", "POST", "PUT", "HEAD", "DELETE", "OPTIONS", "PATCH");
  private static final Pattern V2_ROOT = Pattern.compile("/(?:api|v2)/(?:c|cores|collections)/");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:x(\\p{XDigit}{2})|([\"\\\\]))");

  private final Findings findings;

  AccessLineParser(Findings findings) {
    this.findings = findings;
  }

  /** Returns where the quoted request starts, or -1 if this is not an access line. */
  static int find(String text) {
    int quote = text.indexOf("] \"") + 2;
    int space = quote < 2 ? -1 : text.indexOf(' ', quote);
    return space > 0 && METHODS.contains(text.substring(quote + 1, space)) ? quote : -1;
  }

  @Nullable Entry parse(long line, String text, int quote, Origin outer) {
    int bracket = text.lastIndexOf('[', quote);
    long time = Timestamps.ncsa(text, bracket + 1);
    time = time != LoggedRequest.NO_TIME ? time : Timestamps.findIso(text, quote);
    findings.shape(LogShape.ACCESS_LOG);
    findings.sawTime(time);

    int start = text.indexOf(' ', quote) + 1;
    int end = text.indexOf(" HTTP/", start);
    int status = end < 0 ? 0 : text.indexOf("\" ", end) + 2;
    if (status < 2 || status + 3 > text.length()) {
      return findings.skip(SkipReason.INCOMPLETE, line);
    }
    Target target = Target.of(unescape(text.substring(start, end)));
    SkipReason ruledOut = HandlerPaths.ruleForUrl(target.path, target.params.keySet());
    if (ruledOut != null) {
      return findings.skip(ruledOut, line);
    }
    boolean notModified = text.startsWith("304", status);
    if (text.startsWith("OPTIONS", quote + 1) || (text.charAt(status) == '3' && !notModified)) {
      // After a browser's preflight or a redirect, the request itself follows.
      return findings.skip(SkipReason.REPEAT, line);
    } else if (text.charAt(status) != '2' && !notModified) {
      return findings.skip(SkipReason.FAILED, line);
    } else if (target.params.isEmpty() && !text.startsWith("POST", quote + 1)) {
      return findings.skip(SkipReason.NO_QUERY, line);
    }
    long client = Hashes.of(text, 0, Math.max(bracket, 0));
    Origin origin = new Origin(time, target.core, null, null, null, false, client).or(outer);
    Entry.Outcome outcome = notModified ? Entry.Outcome.NOT_MODIFIED : Entry.Outcome.UNKNOWN;
    return Entry.of(line, LogShape.ACCESS_LOG, origin, target.path, target.params, outcome, 1);
  }

  /** Apache and nginx escape quotes, backslashes and raw bytes in the request. */
  private static String unescape(String url) {
    if (url.indexOf('\\') < 0) {
      return url;
    }
    return ESCAPE.matcher(url).replaceAll(escape -> escape.group(1) != null ? "%$1" : "$2");
  }

  /** The parts of a URL that say what was asked of whom. */
  record Target(@Nullable String core, String path, Map<String, List<String>> params) {
    static Target of(String url) {
      int question = url.indexOf('?');
      Map<String, List<String>> params =
          question < 0 ? Map.of() : QueryString.parse(url, question + 1, url.length());
      String path = belowRoot(QueryString.decode(question < 0 ? url : url.substring(0, question)));
      if (path.length() > 1 && path.endsWith("/")) {
        path = path.substring(0, path.length() - 1);
      }
      int slash = path.indexOf('/', 1);
      if (slash < 0 || path.startsWith("/admin/") || !path.startsWith("/")) {
        return new Target(null, path, params);
      }
      return new Target(path.substring(1, slash), path.substring(slash), params);
    }

    private static String belowRoot(String url) {
      int scheme = url.indexOf("://");
      String path = scheme < 0 ? url : url.substring(Math.max(url.indexOf('/', scheme + 3), 0));
      int solr = path.indexOf("/solr/");
      if (solr >= 0) {
        return path.substring(solr + "/solr".length());
      }
      Matcher v2 = V2_ROOT.matcher(path);
      return v2.find() ? path.substring(v2.end() - 1) : path;
    }
  }
}
