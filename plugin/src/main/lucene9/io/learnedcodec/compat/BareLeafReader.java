// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import org.apache.lucene.index.Fields;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.search.KnnCollector;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * A base for stub readers. It gives empty implementations of the abstract {@link LeafReader}
 * methods that differ between Lucene 9 and 10.
 *
 * @lucene.internal
 */
public abstract class BareLeafReader extends LeafReader {
  protected BareLeafReader() {}

  @Override
  public void searchNearestVectors(String field, float[] target, KnnCollector hits, Bits accept) {}

  @Override
  public void searchNearestVectors(String field, byte[] target, KnnCollector hits, Bits accept) {}

  @Override
  @Deprecated
  public @Nullable Fields getTermVectors(int docID) {
    return null;
  }

  @Override
  @Deprecated
  public void document(int docID, StoredFieldVisitor visitor) {}
}
