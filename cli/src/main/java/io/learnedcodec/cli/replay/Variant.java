// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import java.util.Locale;

/**
 * The copies of a core, each a step on from the one before. All have the same segments and document
 * order.
 */
public enum Variant {
  /** Solr as it ships. */
  STOCK("stock"),
  /** With the plugin's query component, on stock segments. */
  COMPONENT("component"),
  /** Also written by the learned codec, before any training. */
  UNTRAINED("no profile"),
  /** Written by the learned codec after training on the earlier traffic. */
  LEARNED("learned");

  private final String label;

  Variant(String label) {
    this.label = label;
  }

  /** Whether the learned codec writes this copy. */
  public boolean hasCodec() {
    return this == UNTRAINED || this == LEARNED;
  }

  /** Its name in reports. */
  public String label() {
    return label;
  }

  /** The name of the Solr core that serves this copy. */
  public String core() {
    return name().toLowerCase(Locale.ROOT);
  }
}
