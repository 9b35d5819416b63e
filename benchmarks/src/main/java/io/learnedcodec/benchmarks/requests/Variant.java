// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

/** The steps that an operator can take, each of which includes those before it. */
enum Variant {
  /** Solr as it ships. */
  STOCK("stock"),
  /** The query component, on stock segments. */
  COMPONENT("component"),
  /** Learned segments, written before any training. */
  NO_PROFILE("no-profile"),
  /** Learned segments, written for the first half of the queries. */
  TRAINED("trained");

  private final String label;

  Variant(String label) {
    this.label = label;
  }

  boolean hasLearnedSegments() {
    return this == NO_PROFILE || this == TRAINED;
  }

  /** Its name in tables, flags and folders. */
  @Override
  public String toString() {
    return label;
  }
}
