// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.lucene.store.IndexInput;

/**
 * Prefetches pages of a memory-mapped file that threads share, at almost no cost while the file is
 * in the page cache.
 *
 * <p>Checking whether a page is resident costs as much as several lookups. Lucene backs off from
 * checking after consecutive hits, but keeps the counter in the input. A fresh clone would
 * therefore check every time, and threads that shared an input would contend for the counter. This
 * class stops writing its counter after {@code RUN} consecutive hits, and then checks only one call
 * in {@code SAMPLE} until it finds a miss.
 */
final class Prefetcher {
  static final int RUN = 64;
  static final int SAMPLE = 256;

  /**
   * The hits still needed before backing off. It is not synchronized, because a lost update only
   * shifts that point.
   */
  private int hitsUntilBackOff = RUN;

  /**
   * Prefetches a position. The shared input is only sliced and cloned, so its state does not
   * change.
   */
  void prefetch(IndexInput shared, long position) throws IOException {
    if (hitsUntilBackOff > 0 || ThreadLocalRandom.current().nextInt(SAMPLE) == 0) {
      probe(shared, position);
    }
  }

  private void probe(IndexInput shared, long position) throws IOException {
    if (!LuceneApi.isLoaded(shared.slice("page", position, 1))) {
      hitsUntilBackOff = RUN;
      // Prefetch through a clone, because Lucene ignores a prefetch for a page that starts before
      // the slice.
      LuceneApi.prefetch(shared.clone(), position);
    } else if (hitsUntilBackOff > 0) {
      hitsUntilBackOff--;
    }
  }
}
