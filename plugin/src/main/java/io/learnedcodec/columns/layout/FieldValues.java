// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns.layout;

import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/**
 * The values of one field in one segment. Each distinct value has an ordinal, and ordinals are in
 * the order of the values' bytes. An instance is for one thread.
 *
 * @lucene.internal
 */
public abstract class FieldValues {
  /** Columns store hashes, so changing the seed changes their format. */
  private static final int SEED = 0x5bd1e995;

  FieldValues() {}

  /** The number of distinct values, including those of deleted documents. */
  public abstract int valueCount();

  /** Returns an ordinal's value, which the next call may overwrite. */
  public abstract BytesRef lookupOrd(int ord) throws IOException;

  /** Adds the values of {@code docs[from..to)}, which are in ascending order, to the counter. */
  public abstract void count(int[] docs, int from, int to, OrdCounter counter) throws IOException;

  /** Returns a hash of an ordinal's value that is the same in every segment. */
  public int hash(int ord) throws IOException {
    return hash(lookupOrd(ord));
  }

  static int hash(BytesRef value) {
    return StringHelper.murmurhash3_x86_32(value, SEED);
  }

  /** Returns a value's ordinal, or {@code -insertionPoint - 1} if no document has the value. */
  public int lookupTerm(BytesRef value) throws IOException {
    int low = 0;
    int high = valueCount() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = lookupOrd(middle).compareTo(value);
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -low - 1;
  }
}
