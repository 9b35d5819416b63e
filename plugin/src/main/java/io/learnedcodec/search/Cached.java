// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * What the caller already holds for the whole index. Bits are then read by the word.
 *
 * @lucene.internal
 */
public interface Cached {
  /** For a caller that holds nothing. */
  Cached NOTHING = new Cached() {};

  /** How many documents match, and which, if they are held as bits. */
  record Matches(@Nullable FixedBitSet bits, int size) {}

  /** The matches of a clause, or null. Deleted documents may be in or out. */
  default @Nullable Matches matches(Query clause) throws IOException {
    return null;
  }

  /** The documents that are not deleted, or null. Only asked if some are. */
  default @Nullable FixedBitSet liveDocs() throws IOException {
    return null;
  }
}
