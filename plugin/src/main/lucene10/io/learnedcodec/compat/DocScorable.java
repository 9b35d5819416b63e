// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import org.apache.lucene.search.Scorable;

/**
 * A scorable that knows its document, which Lucene 10 no longer asks.
 *
 * @lucene.internal
 */
public abstract class DocScorable extends Scorable {
  protected DocScorable() {}

  public abstract int docID();
}
