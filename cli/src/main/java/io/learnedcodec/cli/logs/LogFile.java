// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.logs;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.querylog.Printable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/**
 * One input: a file, or standard input.
 *
 * @param path null for standard input
 */
public record LogFile(@Nullable Path path) {
  private static final Pattern SOLRS_OWN =
      Pattern.compile(
          "solr(?:_gc|-\\d+-console)[._]log.*|solr-\\d+\\.p(?:id|ort)|solr_oom_killer-.*"
              + "|(?:jvm_crash_|hs_err_pid)\\d+\\.log.*|[\\d_]+\\.(?:jetty|stderrout)\\.log.*");
  private static final Pattern DUMP = Pattern.compile(".*\\.(?:hprof|jfr)(?:\\.gz)?");
  private static final Pattern MAIN_LOG = Pattern.compile("solr\\.log.*");
  private static final Pattern SIDE_LOG =
      Pattern.compile("(?:solr_slow_requests|solr-\\d+-console|[\\d_]+\\.request)\\.log.*");
  private static final Pattern REPEATS_SOLR_LOG = Pattern.compile("slow|request|access|console");

  /** Finds the files of each argument, a folder's at any depth. A dash is standard input. */
  public static List<LogFile> find(List<Path> arguments) throws IOException {
    List<LogFile> files = new ArrayList<>();
    for (Path argument : arguments) {
      if (argument.toString().equals("-")) {
        files.add(new LogFile(null));
      } else if (Files.isDirectory(argument)) {
        files.addAll(inFolder(argument));
      } else if (Files.exists(argument)) {
        files.add(new LogFile(argument));
      } else {
        throw new NoSuchFileException(argument.toString());
      }
    }
    // Of two lines for one request the first counts, and solr.log has the fuller one.
    files.sort(Comparator.comparing(file -> REPEATS_SOLR_LOG.matcher(file.fileName()).find()));
    return files;
  }

  private static List<LogFile> inFolder(Path folder) throws IOException {
    Map<Path, FileTime> found = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path path : paths.filter(Files::isRegularFile).toList()) {
        if (!isHidden(folder.relativize(path)) && !DUMP.matcher(path.toString()).matches()) {
          found.put(path, Files.getLastModifiedTime(path));
        }
      }
    }
    if (found.isEmpty()) {
      throw new CliException(folder + " holds no files");
    }
    return found.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(file -> new LogFile(file.getKey()))
        .toList();
  }

  private static boolean isHidden(Path relative) {
    return IntStream.range(0, relative.getNameCount())
        .anyMatch(i -> relative.getName(i).toString().startsWith("."));
  }

  /** The name to show. */
  public String name() {
    return path == null ? "standard input" : Printable.escape(path.toString());
  }

  /** Whether Solr's start script wrote it, so that its banner is not a list of queries. */
  boolean isSolrsOwn() {
    return SOLRS_OWN.matcher(fileName()).matches();
  }

  /** Whether it is a node's {@code solr.log}, rotated or not. */
  boolean isMainLog() {
    return MAIN_LOG.matcher(fileName()).matches();
  }

  /** Whether it is one of the logs in which a node repeats the requests of its {@code solr.log}. */
  boolean isSideLog() {
    return SIDE_LOG.matcher(fileName()).matches();
  }

  /** Opens it, and reports how much of it has been read. */
  public InputStream open(Progress progress) throws IOException {
    if (path == null) {
      return CloseShieldInputStream.wrap(System.in);
    }
    long size = Files.size(path);
    return new FilterInputStream(Files.newInputStream(path)) {
      private long done;

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = in.read(bytes, offset, length);
        done += Math.max(count, 0);
        if (size > 0) {
          progress.advance((double) done, (double) size);
        }
        return count;
      }
    };
  }

  private String fileName() {
    return path == null ? "" : String.valueOf(path.getFileName());
  }
}
