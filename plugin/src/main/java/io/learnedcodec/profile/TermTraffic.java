// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import org.apache.lucene.util.BytesRef;

/**
 * The terms that queries look up in one field, in {@code TermsEnum} order. It includes terms that
 * are not in the index.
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
   * Returns the number of requests in which term {@code i} was seen. Unlike the weight, this is not
   * scaled by sampling or decay, and a request that repeats the term counts once.
   */
  public int requests(int i) {
    return table.requests(i);
  }
}
