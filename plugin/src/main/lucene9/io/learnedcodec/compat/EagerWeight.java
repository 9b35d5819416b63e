// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * A weight whose scorers cost so little to make that no supplier needs to put it off.
 *
 * @lucene.internal
 */
public abstract class EagerWeight extends Weight {
  protected EagerWeight(Query query) {
    super(query);
  }

  /** Null if nothing matches in the segment. */
  protected abstract @Nullable Scorer newScorer(LeafReaderContext segment) throws IOException;

  @Override
  public final @Nullable Scorer scorer(LeafReaderContext segment) throws IOException {
    return newScorer(segment);
  }
}
