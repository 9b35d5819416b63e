// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.util.Set;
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

  private HandlerPaths() {}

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
