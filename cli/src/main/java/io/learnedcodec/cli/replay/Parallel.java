// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.lucene.util.IORunnable;

/** Runs a few tasks at once. */
public final class Parallel {
  private Parallel() {}

  /** Runs a task on this many threads at once. A single one runs on the calling thread. */
  public static void repeat(int threads, IORunnable task) throws IOException {
    if (threads == 1) {
      task.run();
      return;
    }
    Callable<Boolean> call =
        () -> {
          task.run();
          return true;
        };
    run(Collections.nCopies(threads, call));
  }

  /** Gives each task a thread, and returns the results in the order of the tasks. */
  public static <T> List<T> run(List<Callable<T>> tasks) throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(tasks.size());
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> task : threads.invokeAll(tasks)) {
        results.add(task.get());
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    } finally {
      threads.shutdownNow();
    }
  }
}
