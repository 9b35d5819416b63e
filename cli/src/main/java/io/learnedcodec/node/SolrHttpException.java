// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.node;

import java.io.IOException;
import java.util.List;

/** Solr answered with an error. The message is Solr's own where it gave one. */
public final class SolrHttpException extends IOException {
  private static final long serialVersionUID = 1;

  private final int status;
  private final String reason;
  private final transient List<String> details;

  SolrHttpException(int status, String message, List<String> details) {
    super("Solr answered " + status + ": " + message);
    this.status = status;
    this.reason = message;
    this.details = List.copyOf(details);
  }

  /** The error of each command that failed, if the request was a list of commands. */
  public List<String> details() {
    return details;
  }

  /** The message without the status. */
  public String reason() {
    return reason;
  }

  /** The HTTP status code. */
  public int status() {
    return status;
  }
}
