// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import java.util.Arrays;
import java.util.Comparator;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.UnicodeUtil;

/** A field and the shape of its keys: terms if it has no dimensions, else boxes. */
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
   * Whether a query could look this key up: an indexable term, or a box that is not empty. No
   * segment keeps a field name with a lone surrogate, and two such names would be one in a file.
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
