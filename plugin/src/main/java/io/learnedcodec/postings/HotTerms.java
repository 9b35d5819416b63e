// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Implemented by the {@link org.apache.lucene.index.Terms} of a field that has hot lists.
 *
 * @lucene.internal
 */
public interface HotTerms {
  /**
   * Returns a new cursor over the term's hot list, or null if it has none. The call is cheap either
   * way.
   */
  @Nullable HotList hotList(BytesRef term) throws IOException;
}
