// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;

/**
 * Computes a function once for each document of a batch. A batch is scored several times, but the
 * values of a function can be read only once and in order.
 */
final class FunctionValuesCache {
  /** The limits are checked after this many documents, since a function can be very slow. */
  private static final int DOCS_PER_CHECK = 128;

  /** A function of a document in the open segment. */
  interface DocFunction {
    double valueOf(int doc) throws IOException;
  }

  private final SearchContext context;
  private double[] values = new double[0];
  private long batchId = -1;

  FunctionValuesCache(SearchContext context) {
    this.context = context;
  }

  /**
   * Returns the values for the documents that the batch lists, at their {@link ScoreBatch#index}.
   * The first call for a batch must list all that the later ones do.
   */
  double[] get(ScoreBatch batch, DocFunction function) throws IOException {
    if (batchId != batch.id) {
      batchId = batch.id;
      if (values.length < batch.capacity()) {
        values = new double[batch.capacity()];
      }
      for (int i = 0; i < batch.size; i++) {
        if (i % DOCS_PER_CHECK == 0) {
          context.checkLimits();
        }
        values[batch.index(batch.slots[i])] = function.valueOf(batch.base + batch.slots[i]);
      }
    }
    return values;
  }
}
