// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import java.util.Locale;

/**
 * The copies of a core. Each adds one step of the installation to the one before. All have the same
 * segments and the same order of documents.
 */
public enum Variant {
  /** Solr as it ships. */
  STOCK("stock"),
  /** With the one line, which is the plugin's search component, on the same files. */
  COMPONENT("one line"),
  /** Also written by the learned codec, before any training. */
  UNTRAINED("codec"),
  /** Written by the learned codec after training on the earlier searches. */
  LEARNED("trained");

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
