// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.lucene.store.IndexInput;

/**
 * Prefetches from a mapped file that threads share, at next to no cost while it is in memory.
 *
 * <p>To ask whether a page is in memory costs several lookups. Lucene asks less often as the
 * answers stay yes, but counts them in the input: a new clone would ask each time, and threads that
 * shared one would fight over the count. Here a long run of yeses ends all writes, and from then on
 * only a sample asks.
 */
final class Prefetcher {
  static final int RUN = 64;
  static final int SAMPLE = 256;

  /** How many more pages must be found in memory. A lost update only shortens or extends that. */
  private int doubt = RUN;

  /** The input is only sliced and cloned. */
  void prefetch(IndexInput shared, long position) throws IOException {
    if (doubt > 0 || ThreadLocalRandom.current().nextInt(SAMPLE) == 0) {
      probe(shared, position);
    }
  }

  private void probe(IndexInput shared, long position) throws IOException {
    if (!LuceneApi.isLoaded(shared.slice("page", position, 1))) {
      doubt = RUN;
      // Not through the slice: Lucene drops advice on a page that starts before its input does.
      LuceneApi.prefetch(shared.clone(), position);
    } else if (doubt > 0) {
      doubt--;
    }
  }
}
