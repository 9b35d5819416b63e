// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import java.util.regex.Pattern;

/**
 * The request parameters that a replay must leave out, whether a log or a configuration has them. A
 * name counts under any prefix too, since subqueries take their parameters that way.
 */
final class UnsafeParams {
  private static final Pattern REMOTE_NAME =
      Pattern.compile(
          "(.*\\.)?(shards(\\..*)?|shard\\.url|stream\\.(url|file|body)|solrUrl|zkHost)");
  private static final Pattern REMOTE_VALUE =
      Pattern.compile(
          "method\\W{1,6}crossCollection|(zkHost|solrUrl)\\s*=|[{,]\\s*[\"']?shards[\"']?\\s*:");
  private static final Pattern UNREPEATABLE_NAME =
      Pattern.compile(
          "(.*\\.)?(qt|distrib|isShard|debug|debugQuery|(time|cpu|mem)Allowed|minExactCount)"
              + "|(spellcheck|suggest)\\.(build|reload)(All)?");

  private UnsafeParams() {}

  /** Whether the parameter names another host, or a file. The search can run without it. */
  static boolean isRemote(String name) {
    return REMOTE_NAME.matcher(name).matches();
  }

  /** Whether the value is a query that another host would have to answer. */
  static boolean hasRemoteQuery(String value) {
    return REMOTE_VALUE.matcher(value).find();
  }

  /**
   * Whether the parameter sends the search elsewhere, builds a dictionary, or lets two correct
   * answers differ, as timings, time limits and inexact counts do.
   */
  static boolean isUnrepeatable(String name) {
    return UNREPEATABLE_NAME.matcher(name).matches();
  }
}
