// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.harness;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;

/** Measures this JVM's heap. */
public final class Heap {
  private Heap() {}

  /** The bytes that are still reachable. */
  public static long used() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    // The serial collector leaves some garbage in place in all but every fourth full collection.
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 4; i++) {
      memory.gc();
      least = Math.min(least, memory.getHeapMemoryUsage().getUsed());
    }
    return least;
  }
}
