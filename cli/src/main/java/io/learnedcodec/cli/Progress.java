// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** Tells the user what a long command is doing, in whole lines that also suit a log file. */
public final class Progress {
  private static final long QUIET_NANOS = Duration.ofSeconds(5).toNanos();

  private final PrintWriter out;
  private final long start = System.nanoTime();
  private long lastLine = start;

  public Progress(PrintWriter out) {
    this.out = out;
  }

  /** Announces the next piece of work. */
  public void step(String what) {
    lastLine = System.nanoTime();
    Duration elapsed = Duration.ofNanos(lastLine - start);
    out.printf(Locale.ROOT, "[%d:%02d] %s%n", elapsed.toMinutes(), elapsed.toSecondsPart(), what);
    out.flush();
  }

  /** Says now and then how far that work is. Every long loop calls this, so Ctrl-C ends it here. */
  public void advance(double done, double total) throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    if (System.nanoTime() - lastLine > QUIET_NANOS) {
      step("  " + Math.min(100, Math.round(100 * done / total)) + "%");
    }
  }
}
