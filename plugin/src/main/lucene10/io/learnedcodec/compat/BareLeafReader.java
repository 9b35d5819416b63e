// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import org.apache.lucene.index.DocValuesSkipper;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.AcceptDocs;
import org.apache.lucene.search.KnnCollector;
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
  public void searchNearestVectors(
      String field, float[] target, KnnCollector hits, AcceptDocs accept) {}

  @Override
  public void searchNearestVectors(
      String field, byte[] target, KnnCollector hits, AcceptDocs accept) {}

  @Override
  public @Nullable DocValuesSkipper getDocValuesSkipper(String field) {
    return null;
  }
}
