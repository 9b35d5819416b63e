// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import org.apache.lucene.search.Scorable;

/**
 * A scorable that knows its document, as each does in Lucene 9.
 *
 * @lucene.internal
 */
public abstract class DocScorable extends Scorable {
  protected DocScorable() {}
}
