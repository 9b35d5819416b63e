// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** Waits for what a node does in the background. The limit only keeps a failure from hanging. */
public final class Await {
  private static final Duration LIMIT = Duration.ofMinutes(2);
  private static final long POLL_MILLIS = 100;

  private Await() {}

  public static void until(String what, Callable<Boolean> condition) throws Exception {
    passes(() -> assertTrue(condition.call(), "gave up waiting until " + what));
  }

  public interface Check {
    void run() throws Exception;
  }

  /** Fails, where the step would hang. */
  public static void returns(Check step) {
    assertTimeoutPreemptively(LIMIT, step::run);
  }

  /** Runs a request that waits for something, on a thread of its own. */
  public static <T> Future<T> meanwhile(Callable<T> request) {
    FutureTask<T> answer = new FutureTask<>(request);
    new Thread(answer).start();
    return answer;
  }

  /** Repeats the check until it neither fails nor meets a node that is not ready. */
  public static void passes(Check check) throws Exception {
    long deadline = System.nanoTime() + LIMIT.toNanos();
    while (true) {
      try {
        check.run();
        return;
      } catch (AssertionError | IOException e) {
        if (System.nanoTime() - deadline > 0) {
          throw e;
        }
        Thread.sleep(POLL_MILLIS);
      }
    }
  }
}
