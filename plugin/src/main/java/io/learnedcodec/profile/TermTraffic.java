// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import org.apache.lucene.util.BytesRef;

/**
 * The terms asked of one field, in the order of a {@code TermsEnum}, whether an index has them or
 * not.
 *
 * @lucene.internal
 */
public final class TermTraffic extends Traffic {
  static final TermTraffic EMPTY = new TermTraffic(KeyTable.EMPTY);

  TermTraffic(KeyTable table) {
    super(table);
  }

  /** Term {@code i}. Its bytes are shared and must not be changed. */
  public BytesRef term(int i) {
    return table.key(i);
  }

  /**
   * In how many requests term {@code i} was really seen. Unlike its weight, this is not scaled by
   * sampling or decay, and a request that repeats the term counts once.
   */
  public int requests(int i) {
    return table.requests(i);
  }
}
