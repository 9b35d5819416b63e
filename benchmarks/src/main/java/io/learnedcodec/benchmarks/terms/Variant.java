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
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.bloom.BloomFilteringPostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;

/** The columns of the table: ways to write the same terms. */
enum Variant {
  STOCK(Comparison.STOCK),
  NO_PROFILE(Comparison.NO_PROFILE),
  LEARNED(Comparison.LEARNED),
  WRONG(Comparison.WRONG),
  FST50("FST50"),
  UNIFORM_SPLIT("UniformSplit"),
  DIRECT("Direct"),
  BLOOM("Bloom");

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
      case FST50, UNIFORM_SPLIT, DIRECT -> with(PostingsFormat.forName(label));
      case BLOOM -> with(new BloomFilteringPostingsFormat(stockPostings()));
    };
  }

  private static Codec learned(Path file) throws IOException {
    QueryProfile profile = ProfileFile.read(file);
    return new LearnedCodec(() -> profile);
  }

  private static PostingsFormat stockPostings() {
    return ((PerFieldPostingsFormat) Codec.getDefault().postingsFormat())
        .getPostingsFormatForField(Dataset.FIELD);
  }

  private static Codec with(PostingsFormat format) {
    PostingsFormat perField =
        new PerFieldPostingsFormat() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return format;
          }
        };
    return new FilterCodec(Codec.getDefault().getName(), Codec.getDefault()) {
      @Override
      public PostingsFormat postingsFormat() {
        return perField;
      }
    };
  }
}
