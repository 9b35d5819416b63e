// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import org.apache.lucene.util.Version;

/**
 * Which Lucene this jar is built for. It runs beside any Lucene, so it must link against nothing
 * that differs between them.
 */
final class Generation {
  /** The SPI name of the codec and of its postings format. */
  static final String NAME = "Learned912";

  private Generation() {}

  /** Fails, naming the right jar, unless the learned formats run on {@code lucene}. */
  static void check(Version lucene) {
    if (lucene.major == 9 && lucene.minor == 12) {
      return;
    }
    String remedy =
        lucene.onOrAfter(Version.fromBits(10, 3, 0))
            ? "Install learned-codec-lucene10, which is for Lucene 10.3 and later (Solr 10), in"
                + " its place."
            : "There is no jar for that version. Install this one on Lucene 9.12, or"
                + " learned-codec-lucene10 on Lucene 10.3 or later (Solr 10).";
    throw new IllegalStateException(
        "The jar learned-codec is for Lucene 9.12 (Solr 9.9 and 9.10), but found Lucene "
            + lucene
            + ". "
            + remedy);
  }
}
