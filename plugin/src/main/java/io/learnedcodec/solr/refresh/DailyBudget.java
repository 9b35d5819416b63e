// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.refresh;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.learnedcodec.store.AtomicFile;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.LocalDate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The bytes that automatic refreshes may still rewrite in a UTC day. It is kept in a file, so that
 * a restart does not reset it.
 */
final class DailyBudget {
  static final String FILE = "learned.budget";

  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());

  private final Path file;
  private final long bytesPerDay;

  DailyBudget(Path dataDir, long bytesPerDay) {
    this.file = dataDir.resolve(FILE);
    this.bytesPerDay = bytesPerDay;
  }

  long left(LocalDate today) {
    return Math.max(0, bytesPerDay - spent(today));
  }

  void spend(long bytes, LocalDate today) throws IOException {
    AtomicFile.write(file, (today + " " + (spent(today) + bytes) + "\n").getBytes(UTF_8));
  }

  private long spent(LocalDate today) {
    try {
      String line = Files.readString(file).strip();
      String prefix = today + " ";
      return line.startsWith(prefix) ? Long.parseUnsignedLong(line.substring(prefix.length())) : 0;
    } catch (NoSuchFileException e) {
      return 0;
    } catch (IOException | NumberFormatException e) {
      log.warn("Cannot read {}, so today's refresh budget starts anew", file, e);
      return 0;
    }
  }
}
