// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Knows the paths that are never searches, whatever the core's configuration. */
final class HandlerPaths {
  private static final Set<String> ADMIN =
      Set.of(
          "admin",
          "analysis",
          "cluster",
          "config",
          "configs",
          "dataimport",
          "debug",
          "node",
          "replication",
          "schema",
          "tasks");

  /** The files of the admin page. */
  private static final Pattern PAGE = Pattern.compile(".*\\.(?:css|html|ico|js|png|gif|svg)");

  private HandlerPaths() {}

  /** Like {@link #rule}, for the path of a URL, which need not lead to a handler at all. */
  static @Nullable SkipReason ruleForUrl(String path, Set<String> paramNames) {
    boolean onlyCacheBuster = Set.of("_").containsAll(paramNames);
    return onlyCacheBuster && PAGE.matcher(path).matches() ? SkipReason.ADMIN : rule(path);
  }

  /** Returns why requests to a path do not count, or null if they may. */
  static @Nullable SkipReason rule(String path) {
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
