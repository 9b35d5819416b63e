// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import io.learnedcodec.benchmarks.harness.Comparison;
import io.learnedcodec.codec.LearnedCodec;
import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.lucene.codecs.Codec;

/** The columns of the table: ways to write the same terms. */
enum Variant {
  STOCK(Comparison.STOCK),
  NO_PROFILE(Comparison.NO_PROFILE),
  LEARNED(Comparison.LEARNED),
  WRONG(Comparison.WRONG);

  final String label;

  Variant(String label) {
    this.label = label;
  }

  static Variant of(String label) {
    return Arrays.stream(values())
        .filter(variant -> variant.label.equals(label))
        .findAny()
        .orElseThrow(() -> new IllegalArgumentException("no variant is called " + label));
  }

  /** The codec, with whichever of the data set's profiles it needs. */
  Codec codec(DataFolder data) throws IOException {
    return switch (this) {
      case STOCK -> Codec.getDefault();
      case NO_PROFILE -> new LearnedCodec();
      case LEARNED -> learned(data.learnedProfile());
      case WRONG -> learned(data.wrongProfile());
    };
  }

  private static Codec learned(Path file) throws IOException {
    QueryProfile profile = ProfileFile.read(file);
    return new LearnedCodec(() -> profile);
  }
}
