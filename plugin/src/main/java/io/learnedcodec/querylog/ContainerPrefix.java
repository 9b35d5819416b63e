// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What Docker, Compose, kubectl or a Kubernetes node put before a line.
 *
 * @param partial whether the runtime split a long line, and the next one continues it
 */
record ContainerPrefix(int length, boolean partial) {
  private static final String COMPOSE = "[\\w.@-]{1,100} {1,60}\\| ?";
  private static final String KUBECTL = "\\[pod/[^\\] ]{1,400}\\] ";
  private static final String TIME = "\\d{4}-\\d\\d-\\d\\dT[\\d:.]{8,18}(?:Z|[+-]\\d\\d:\\d\\d)";

  /** Without a stream name, only a time with nanoseconds is not the log's own. */
  private static final String RUNTIME =
      TIME + " std(?:out|err) ([FP]) ?|(?=[^ ]{19}\\.\\d{9})" + TIME + " ";

  private static final Pattern PREFIX =
      Pattern.compile("(?:" + COMPOSE + "|" + KUBECTL + ")?(?:" + RUNTIME + ")?");

  /** Returns null if the line has no such prefix. */
  static @Nullable ContainerPrefix of(String text) {
    boolean possible = text.startsWith("[pod/") || text.startsWith("T", 10) || text.contains(" |");
    if (!possible) {
      return null;
    }
    Matcher prefix = PREFIX.matcher(text);
    return prefix.lookingAt() && prefix.end() > 0
        ? new ContainerPrefix(prefix.end(), "P".equals(prefix.group(1)))
        : null;
  }
}
