// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.apache.lucene.util.IOUtils;

/**
 * A temporary folder that is removed when closed, and on Ctrl-C.
 *
 * <p>On Ctrl-C the thread that made it is interrupted and given a moment to unwind, since deleting
 * under a thread that still writes would leave files behind.
 */
public final class Scratch implements Closeable {
  private static final Duration GRACE = Duration.ofSeconds(5);
  private static final int DELETE_ATTEMPTS = 5;

  private final Path path;
  private final Thread owner = Thread.currentThread();
  private final Thread hook = new Thread(this::abort, "scratch-cleanup");
  private final List<Runnable> onAbort = new CopyOnWriteArrayList<>();
  private final CountDownLatch unwound = new CountDownLatch(1);

  /** Makes a folder in {@code parent} that only this user can read. */
  public Scratch(Path parent) throws IOException {
    if (!Files.isDirectory(parent)) {
      throw new CliException(parent + " is not a folder, so it cannot hold temporary files");
    }
    path = Files.createTempDirectory(parent.toAbsolutePath(), "learned-codec-");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public Path path() {
    return path;
  }

  /** Has Ctrl-C run {@code action} first, to stop a process that writes here. */
  public void onAbort(Runnable action) {
    onAbort.add(action);
  }

  private void abort() {
    owner.interrupt();
    onAbort.forEach(Runnable::run);
    boolean quiet = Uninterruptibles.awaitUninterruptibly(unwound, GRACE);
    for (int left = quiet ? 1 : DELETE_ATTEMPTS; left > 0 && Files.exists(path); left--) {
      try {
        IOUtils.rm(path);
      } catch (IOException e) {
        if (left == 1) {
          System.err.println("learned-codec: could not remove " + path);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      unwound.countDown();
      // The JVM halts after the hook. Returning would report the interruption as a failure.
      Uninterruptibles.awaitUninterruptibly(new CountDownLatch(1));
    }
    IOUtils.rm(path);
  }
}
