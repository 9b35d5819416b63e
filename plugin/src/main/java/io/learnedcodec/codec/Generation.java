// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import java.util.Optional;
import org.apache.lucene.util.Version;

/**
 * Which Lucene this jar is built for. It runs beside any Lucene, so it must link against nothing
 * that differs between them.
 *
 * @lucene.internal
 */
public final class Generation {
  /** The SPI name of the codec and of its postings format. */
  static final String NAME = "Learned912";

  private Generation() {}

  /** Fails with the {@link #mismatch}, if there is one. */
  static void check(Version lucene) {
    Optional<String> mismatch = mismatch(lucene);
    if (mismatch.isPresent()) {
      throw new IllegalStateException(mismatch.get());
    }
  }

  /** If the learned formats do not run on this JVM's Lucene, a message that names the right jar. */
  public static Optional<String> mismatch() {
    return mismatch(Version.LATEST);
  }

  private static Optional<String> mismatch(Version lucene) {
    if (lucene.major == 9 && lucene.minor == 12) {
      return Optional.empty();
    }
    String remedy =
        lucene.onOrAfter(Version.fromBits(10, 3, 0))
            ? "Install learned-codec-lucene10, which is for Lucene 10.3 and later (Solr 10), in"
                + " its place."
            : "There is no jar for that version. Install this one on Lucene 9.12, or"
                + " learned-codec-lucene10 on Lucene 10.3 or later (Solr 10).";
    return Optional.of(
        "The jar learned-codec is for Lucene 9.12 (Solr 9.9 and 9.10), but found Lucene "
            + lucene
            + ". "
            + remedy);
  }
}
