// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.text.QueryString;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The core, the handler and the parameters in a URL.
 *
 * @param core the core or collection, or null if the URL names none
 */
record Target(@Nullable String core, String path, Map<String, List<String>> params) {
  private static final Pattern V2_ROOT = Pattern.compile("/(?:api|v2)/(?:c|cores|collections)/");

  /** The first segments of the paths that are never searches, whatever the config says. */
  private static final Set<String> ADMIN =
      Set.of(
          "admin analysis cluster config configs dataimport debug node replication schema tasks"
              .split(" "));

  /** The static files of Solr's admin UI. */
  private static final Pattern PAGE = Pattern.compile(".*\\.(?:css|html|ico|js|png|gif|svg)");

  static Target of(String url) {
    int question = url.indexOf('?');
    Map<String, List<String>> params =
        question < 0 ? Map.of() : QueryString.parse(url.substring(question + 1));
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

  /** Returns whether an update with these parameters opens a new searcher. */
  boolean commits() {
    return !"false".equals(QueryString.first(params, "openSearcher"))
        && Stream.of("commit", "softCommit", "optimize")
            .anyMatch(name -> "true".equals(QueryString.first(params, name)));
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

  /** Returns the reason to skip a request to this URL, or null if it may be a search. */
  @Nullable SkipReason skipReason() {
    boolean onlyCacheBuster = Set.of("_").containsAll(params.keySet());
    return onlyCacheBuster && PAGE.matcher(path).matches() ? SkipReason.ADMIN : skipReason(path);
  }

  /** Returns the reason to skip all requests to a path, or null if they may be searches. */
  static @Nullable SkipReason skipReason(String path) {
    if (path.equals("null")) {
      return SkipReason.WARMING;
    }
    int end = path.indexOf('/', 1);
    String first = path.substring(path.startsWith("/") ? 1 : 0, end < 0 ? path.length() : end);
    if (first.equals("update")) {
      return SkipReason.UPDATE;
    }
    return ADMIN.contains(first) ? SkipReason.ADMIN : null;
  }
}
