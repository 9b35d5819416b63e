// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.columns;

import io.learnedcodec.columns.ColumnLimits;
import io.learnedcodec.columns.HeapBudget;
import io.learnedcodec.solr.config.PerNode;
import java.io.Closeable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.solr.common.util.SolrNamedThreadFactory;
import org.apache.solr.core.CoreContainer;
import org.apache.solr.core.SolrCore;

/** What the cores of a node share: the threads that build columns, the heap, and the stores. */
final class NodeColumns implements Closeable {
  private static final int RECHECK_SECONDS = 30;

  /** One thread for eight processors, so that building never crowds out searching. */
  private static final int THREADS =
      Math.max(1, Math.min(4, Runtime.getRuntime().availableProcessors() / 8));

  final HeapBudget heap = new HeapBudget(CacheSettings.DEFAULT_HEAP_BYTES);

  private final ColumnLimits limits = new ColumnLimits();
  private final ScheduledThreadPoolExecutor builders =
      new ScheduledThreadPoolExecutor(THREADS, new SolrNamedThreadFactory("learnedColumns"));
  private final Map<SolrCore, SharedStore> stores = new HashMap<>();
  private final Map<SolrCore, Long> heapLimits = new HashMap<>();

  @SuppressWarnings("FutureReturnValueIgnored") // It runs until the executor is shut down.
  private NodeColumns() {
    builders.scheduleWithFixedDelay(
        this::recheck, RECHECK_SECONDS, RECHECK_SECONDS, TimeUnit.SECONDS);
  }

  static NodeColumns of(CoreContainer node) {
    return PerNode.get(node, NodeColumns.class, NodeColumns::new);
  }

  /** Returns the store of a folder, which stays open until each core has released it. */
  synchronized SharedStore acquire(SolrCore core, Path folder) {
    SharedStore shared =
        stores.values().stream()
            .filter(open -> open.folder.equals(folder))
            .findAny()
            .orElseGet(() -> new SharedStore(folder, limits, builders));
    stores.put(core, shared);
    return shared;
  }

  /** Returns true if no other core uses this core's store. The caller must then close it. */
  synchronized boolean release(SolrCore core) {
    heapLimits.remove(core);
    applyHeapLimit();
    SharedStore shared = stores.remove(core);
    return !stores.containsValue(shared);
  }

  synchronized void setHeapLimit(SolrCore core, long bytes) {
    heapLimits.put(core, bytes);
    applyHeapLimit();
  }

  private void applyHeapLimit() {
    heap.setMaxBytes(
        heapLimits.values().stream().max(Long::compare).orElse(CacheSettings.DEFAULT_HEAP_BYTES));
  }

  private void recheck() {
    List<SharedStore> open;
    synchronized (this) {
      open = stores.values().stream().distinct().toList();
    }
    open.forEach(shared -> shared.store.recheck());
  }

  @Override
  public void close() {
    // Nothing is interrupted, because that would close the channels of an index that is being read.
    builders.shutdown();
  }
}
