// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ThreadInterruptedException;

/**
 * Runs inside a node, and stalls or fails its merges when they are half written. A test steers it
 * through files in the node's home.
 */
public final class FaultyMergeScheduler extends ConcurrentMergeScheduler {
  private static final String HOLD = "hold-merges";
  private static final String HELD = "merge-held";
  private static final String DISK_FULL = "disk-full";
  private static final long POLL_MILLIS = 20;

  /** Stalls merges until the result is closed. */
  public static Closeable hold(Path home) throws IOException {
    Files.deleteIfExists(home.resolve(HELD));
    return raise(home.resolve(HOLD));
  }

  public static void awaitHeld(Path home) throws Exception {
    Await.until("a merge is under way", () -> Files.exists(home.resolve(HELD)));
  }

  /** Fails merges until the result is closed. */
  public static Closeable fillDisk(Path home) throws IOException {
    return raise(home.resolve(DISK_FULL));
  }

  private static Closeable raise(Path flag) throws IOException {
    Files.createFile(flag);
    return () -> Files.delete(flag);
  }

  @Override
  public Directory wrapForMerge(MergePolicy.OneMerge merge, Directory directory) {
    return new FilterDirectory(super.wrapForMerge(merge, directory)) {
      @Override
      public IndexOutput createOutput(String name, IOContext context) throws IOException {
        // The field infos come after the terms and the points.
        if (name.endsWith(".fnm")) {
          obey(Path.of(System.getProperty("solr.solr.home")), merge);
        }
        return super.createOutput(name, context);
      }
    };
  }

  private static void obey(Path home, MergePolicy.OneMerge merge) throws IOException {
    if (Files.exists(home.resolve(DISK_FULL))) {
      throw new IOException("No space left on device");
    }
    while (Files.exists(home.resolve(HOLD))) {
      // A merge that writes looks for this too, at each megabyte.
      merge.checkAborted();
      Files.writeString(home.resolve(HELD), "");
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        throw new ThreadInterruptedException(e);
      }
    }
  }
}
