// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.compat.LuceneApi;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.util.Version;

/**
 * Checks that the running Lucene is of the <em>generation</em>, 9 or 10, that this jar was built
 * for. This class must load under any Lucene, so it uses no API that differs between them.
 *
 * @lucene.internal
 */
public final class Generation {
  /**
   * The SPI name of the codec and of its postings format. It is the same in both jars, because
   * segments and schemas contain it.
   */
  static final String NAME = "Learned912";

  private static final Jar FOR_LUCENE_9 =
      new Jar("learned-codec", 9, 12, 12, "Lucene 9.12 (Solr 9.9 and 9.10)");
  private static final Jar FOR_LUCENE_10 =
      new Jar("learned-codec-lucene10", 10, 3, 6, "Lucene 10.3 to 10.6 (Solr 10)");

  /**
   * A jar, and the range of minor versions whose formats are in {@link StockFormats} and have been
   * tested.
   */
  private record Jar(String name, int major, int firstMinor, int lastMinor, String versions) {
    boolean fits(Version lucene) {
      return lucene.major == major && lucene.minor >= firstMinor && lucene.minor <= lastMinor;
    }
  }

  private Generation() {}

  /** Fails with the {@link #mismatch}, if there is one. */
  static void check(Version lucene) {
    Optional<String> mismatch = mismatch(lucene);
    if (mismatch.isPresent()) {
      throw new IllegalStateException(mismatch.get());
    }
  }

  /** Returns a message that names the right jar if this one does not support the running Lucene. */
  public static Optional<String> mismatch() {
    return mismatch(Version.LATEST);
  }

  private static Optional<String> mismatch(Version lucene) {
    List<Jar> jars = List.of(FOR_LUCENE_9, FOR_LUCENE_10);
    Jar own = jars.stream().filter(jar -> jar.major == LuceneApi.MAJOR).findAny().orElseThrow();
    if (own.fits(lucene)) {
      return Optional.empty();
    }
    Jar other = jars.get(1 - jars.indexOf(own));
    String remedy =
        other.fits(lucene)
            ? "Install " + other.name + ", which is for " + other.versions + ", in its place."
            : "There is no jar for that version. Install this one on "
                + own.versions
                + ", or "
                + other.name
                + " on "
                + other.versions
                + ".";
    return Optional.of(
        "The jar "
            + own.name
            + " is for "
            + own.versions
            + ", but found Lucene "
            + lucene
            + ". "
            + remedy);
  }
}
