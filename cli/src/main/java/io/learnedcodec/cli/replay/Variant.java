// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import java.util.Locale;

/** How a copy of the index was written. All copies have the same segments and document order. */
public enum Variant {
  /** By Lucene's own codec. */
  STOCK("stock"),
  /** By the learned codec before any training: the part of a gain that is layout alone. */
  UNTRAINED("no profile"),
  /** By the learned codec, trained on the earlier traffic. */
  LEARNED("learned");

  private final String label;

  Variant(String label) {
    this.label = label;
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
