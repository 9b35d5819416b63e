// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.logs;

import io.learnedcodec.querylog.LogShape;
import io.learnedcodec.querylog.TimeSpan;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Knows for what time each folder's {@code solr.log} has been read. The logs beside it repeat it
 * for that time, and a busy node's repeat more requests than a reader could match one by one.
 */
public final class Coverage {
  private final Map<Path, TimeSpan> byFolder = new HashMap<>();

  /** Notes what a file held. */
  public void add(LogFile file, FileReport report) {
    TimeSpan times = report.times();
    if (file.isMainLog()
        && times != null
        && report.problem() == null
        && report.shapes().contains(LogShape.SOLR_LOG.label())) {
      byFolder.merge(folder(file), times, TimeSpan::union);
    }
  }

  /** The time for which the file only repeats what has been read, or null. */
  @Nullable TimeSpan of(LogFile file) {
    return file.isSideLog() ? byFolder.get(folder(file)) : null;
  }

  private static Path folder(LogFile file) {
    return Objects.requireNonNull(file.path()).toAbsolutePath().resolve("..").normalize();
  }
}
