// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import java.util.Arrays;
import java.util.Comparator;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.UnicodeUtil;

/**
 * Identifies a field and the kind of its keys: terms if {@code numDims} is 0, and boxes otherwise.
 */
record FieldKey(String name, int numDims, int bytesPerDim) implements Comparable<FieldKey> {
  private static final Comparator<FieldKey> ORDER =
      Comparator.comparing(FieldKey::name)
          .thenComparingInt(FieldKey::numDims)
          .thenComparingInt(FieldKey::bytesPerDim);

  static FieldKey terms(String name) {
    return new FieldKey(name, 0, 0);
  }

  static FieldKey points(String name, int numDims, int bytesPerDim) {
    if (numDims < 1
        || numDims > PointValues.MAX_DIMENSIONS
        || bytesPerDim < 1
        || bytesPerDim > PointValues.MAX_NUM_BYTES) {
      throw new IllegalArgumentException(
          "field "
              + name
              + ": no point has "
              + numDims
              + " dimensions of "
              + bytesPerDim
              + " bytes");
    }
    return new FieldKey(name, numDims, bytesPerDim);
  }

  boolean isTerms() {
    return numDims == 0;
  }

  int pointBytes() {
    return numDims * bytesPerDim;
  }

  /**
   * Returns true if a query could look this key up: it is a term that is short enough to index, or
   * a box that is not empty.
   *
   * <p>A field name with an unpaired surrogate admits no key. UTF-8 cannot encode it, so two
   * different names could become equal in the profile's file.
   */
  boolean admits(BytesRef key) {
    if (!UnicodeUtil.validUTF16String(name)) {
      return false;
    }
    if (isTerms()) {
      return key.length <= IndexWriter.MAX_TERM_LENGTH;
    }
    if (key.length != 2 * pointBytes()) {
      return false;
    }
    for (int dim = 0; dim < numDims; dim++) {
      int lower = key.offset + dim * bytesPerDim;
      int upper = lower + pointBytes();
      if (Arrays.compareUnsigned(
              key.bytes, lower, lower + bytesPerDim, key.bytes, upper, upper + bytesPerDim)
          > 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int compareTo(FieldKey other) {
    return ORDER.compare(this, other);
  }
}
