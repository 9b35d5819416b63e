// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Threads that each repeat a task. Closing stops them, and rethrows the first failure. */
public final class Workers implements AutoCloseable {
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<CompletableFuture<Void>> results = new ArrayList<>();
  private volatile boolean stopping;
  private volatile boolean ignoring;

  public void repeat(Await.Check task) {
    results.add(CompletableFuture.runAsync(() -> loop(task), threads));
  }

  private void loop(Await.Check task) {
    try {
      do {
        task.run();
      } while (!stopping);
    } catch (Exception e) {
      if (!ignoring) {
        throw new CompletionException(e);
      }
    }
  }

  /** From now on a request may fail, as when its node is about to be killed. */
  public void ignoreFailures() {
    ignoring = true;
  }

  public boolean anyFailed() {
    return results.stream().anyMatch(CompletableFuture::isCompletedExceptionally);
  }

  @Override
  public void close() {
    stopping = true;
    threads.shutdown();
    CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new)).join();
  }
}
