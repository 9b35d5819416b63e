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
 * Records the time span that each folder's {@code solr.log} covers. The slow, console and access
 * logs in that folder repeat its requests, so they are skipped for that span. Matching them line by
 * line would take too much memory on a busy node.
 */
public final class Coverage {
  private final Map<Path, TimeSpan> byFolder = new HashMap<>();

  /** Records the time span of a file, if it is a {@code solr.log}. */
  public void add(LogFile file, FileReport report) {
    TimeSpan times = report.times();
    if (file.isMainLog()
        && times != null
        && report.problem() == null
        && report.shapes().contains(LogShape.SOLR_LOG.label())) {
      byFolder.merge(folder(file), times, TimeSpan::union);
    }
  }

  /** Returns the time span in which the file only repeats what has been read, or null. */
  @Nullable TimeSpan of(LogFile file) {
    return file.isSideLog() ? byFolder.get(folder(file)) : null;
  }

  private static Path folder(LogFile file) {
    return Objects.requireNonNull(file.path()).toAbsolutePath().resolve("..").normalize();
  }
}
