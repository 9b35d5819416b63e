// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.node;

import java.io.IOException;

/** Solr answered with an error. The message is Solr's own where it gave one. */
public final class SolrHttpException extends IOException {
  private static final long serialVersionUID = 1;

  private final int status;
  private final String reason;

  SolrHttpException(int status, String message) {
    super("Solr answered " + status + ": " + message);
    this.status = status;
    this.reason = message;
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
