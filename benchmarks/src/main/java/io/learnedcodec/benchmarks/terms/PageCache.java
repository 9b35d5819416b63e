// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Takes one index out of the operating system's cache, which needs no privilege. */
final class PageCache {
  private PageCache() {}

  /** Pages that are mapped or dirty stay, so the index must be closed and committed. */
  static void evict(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        evictFile(file);
      }
    }
  }

  private static void evictFile(Path file) throws IOException {
    Process dd =
        new ProcessBuilder("dd", "if=" + file, "iflag=nocache", "count=0")
            .redirectErrorStream(true)
            .start();
    String output = new String(dd.getInputStream().readAllBytes(), Charset.defaultCharset());
    try {
      if (dd.waitFor() != 0) {
        throw new CliException(
            "--cold needs GNU dd to evict files, and dd said: " + output.strip());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while evicting " + file);
    }
  }
}
