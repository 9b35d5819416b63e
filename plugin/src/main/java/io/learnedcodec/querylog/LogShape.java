// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

/**
 * The kinds of line, and of wrapping, that the reader tells apart. Ledgers store hashes of the
 * constants' names, so a new name for one needs a new ledger version.
 *
 * @lucene.internal
 */
public enum LogShape {
  SOLR_LOG("solr.log"),
  SLOW_LOG("slow-request log"),
  ACCESS_LOG("NCSA access log"),
  JSON_LINES("JSON lines"),
  CONTAINER("container prefix"),
  LIST("query list"),
  TABLE("query table");

  private final String label;

  LogShape(String label) {
    this.label = label;
  }

  /** Returns the name that people see. */
  public String label() {
    return label;
  }
}
