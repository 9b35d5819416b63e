// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import org.apache.lucene.index.DocValuesSkipper;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.AcceptDocs;
import org.apache.lucene.search.KnnCollector;
import org.jspecify.annotations.Nullable;

/**
 * Answers with nothing where a leaf reader of Lucene 10 differs from the other generation's.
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
