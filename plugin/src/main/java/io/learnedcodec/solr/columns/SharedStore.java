// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.columns;

import io.learnedcodec.columns.ColumnLimits;
import io.learnedcodec.columns.ColumnStore;
import io.learnedcodec.columns.FilterPopularity;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The store and the counts of one data folder. During a reload two cores use that folder, so they
 * share this, and the new core starts with the columns and the counts of the old one.
 */
final class SharedStore {
  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());

  final Path folder;
  final ColumnStore store;
  final FilterPopularity filters = new FilterPopularity();

  private final Executor builders;

  /** Keeps a store to one thread at a time, so that a long build blocks no second thread. */
  private final AtomicInteger requests = new AtomicInteger();

  private boolean hasLoggedFailure;

  SharedStore(Path folder, ColumnLimits limits, Executor builders) {
    this.folder = folder;
    this.builders = builders;
    this.store = new ColumnStore(folder, limits, this::request);
  }

  private void request() {
    if (requests.getAndIncrement() == 0) {
      enqueue();
    }
  }

  private void enqueue() {
    try {
      builders.execute(this::maintain);
    } catch (RejectedExecutionException e) {
      log.debug("The node is shutting down, so {} is not maintained", folder, e);
    }
  }

  private void maintain() {
    int handled = requests.get();
    try {
      store.maintain();
      Exception failure = store.failure();
      if (failure != null && !hasLoggedFailure) {
        log.warn("Could not build a column in {}. Requests are only slower.", folder, failure);
      }
      hasLoggedFailure = failure != null;
    } catch (Error e) {
      // The executor would keep it in a Future that nobody reads.
      log.error("Could not maintain the columns in {}", folder, e);
      throw e;
    } finally {
      if (requests.addAndGet(-handled) > 0) {
        enqueue();
      }
    }
  }
}
