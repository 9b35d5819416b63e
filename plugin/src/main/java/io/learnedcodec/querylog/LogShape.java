// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

/**
 * The formats that the reader tells apart. One file may have several. Ledgers store hashes of the
 * constants' names, so renaming one needs a new ledger version.
 *
 * @lucene.internal
 */
public enum LogShape {
  SOLR_LOG("solr.log"),
  SLOW_LOG("slow-request log"),
  ACCESS_LOG("NCSA access log"),
  HTTP_LOG("HTTP request log"),
  JSON_LINES("JSON lines"),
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
