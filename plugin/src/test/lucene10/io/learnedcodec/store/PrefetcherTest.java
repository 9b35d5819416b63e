// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IndexInput;
import org.junit.jupiter.api.Test;

class PrefetcherTest {
  private static final int CALLS = 100 * Prefetcher.SAMPLE;

  private final Prefetcher prefetcher = new Prefetcher();
  private final Page page = new Page();

  @Test
  void aFileInMemoryIsSeldomProbedAndNeverPrefetched() throws IOException {
    prefetch(CALLS);
    assertTrue(page.probes < CALLS / 50, page.probes + " probes");
    assertEquals(0, page.prefetches);
  }

  @Test
  void onceAnEvictionIsNoticedEveryPageIsPrefetched() throws IOException {
    prefetch(2 * Prefetcher.RUN);
    page.loaded = false;
    prefetch(CALLS);
    page.prefetches = 0;
    prefetch(1000);
    assertEquals(1000, page.prefetches);
  }

  private void prefetch(int times) throws IOException {
    for (int i = 0; i < times; i++) {
      prefetcher.prefetch(page, 0);
    }
  }

  private static final class Page extends FilterIndexInput {
    boolean loaded = true;
    int probes;
    int prefetches;

    Page() {
      super(
          "page",
          new ByteBuffersIndexInput(
              new ByteBuffersDataInput(List.of(ByteBuffer.allocate(1))), "byte"));
    }

    @Override
    public Optional<Boolean> isLoaded() {
      probes++;
      return Optional.of(loaded);
    }

    @Override
    public void prefetch(long position, long length) {
      prefetches++;
    }

    @Override
    public IndexInput slice(String description, long offset, long length) {
      return this;
    }

    @Override
    public IndexInput clone() {
      return this;
    }
  }
}
