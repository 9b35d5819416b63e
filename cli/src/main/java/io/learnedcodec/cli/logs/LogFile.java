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
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/**
 * One input: a file, or standard input.
 *
 * @param path null for standard input
 * @param logOnly whether its name or its place rules out that it is a list or a table of queries
 */
public record LogFile(@Nullable Path path, boolean logOnly) {
  static final LogFile STANDARD_INPUT = new LogFile(null, false);

  /** A smaller file has too few lines to tell a list of queries from a note by its content. */
  private static final int SMALL_FILE_BYTES = 4096;

  private static final Pattern NEVER_QUERIES =
      Pattern.compile(
          "(?i)(?:readme|licen[cs]e|notice|change(?:s|log))\\b.*"
              + "|.*\\.(?:md|properties|conf|ini|ya?ml|sh|pid|port|lock)"
              + "|(?:solr(?:_gc|_oom_killer|-\\d+-console)|jvm_crash_|hs_err_pid).*"
              + "|.*\\.(?:jetty|stderrout)\\.log.*");
  private static final Pattern LOG_NAME = Pattern.compile(".*[._](?:log|out|err)(?:[._-].*)?");
  private static final Pattern QUERIES_NAME = Pattern.compile("(?i).*(?:quer|search|keyword).*");
  private static final Pattern NOT_READ = Pattern.compile("\\..*|.*\\.(?:hprof|jfr)(?:\\.gz)?");
  private static final Pattern MAIN_LOG = Pattern.compile("solr\\.log.*");
  private static final Pattern SIDE_LOG =
      Pattern.compile("(?:solr_slow_requests|solr-\\d+-console|[\\d_]+\\.request)\\.log.*");
  private static final Pattern REPEATS_SOLR_LOG =
      Pattern.compile(".*(?:slow|request|access|console).*");

  /** Finds the files of each argument, searching folders at any depth. A dash is standard input. */
  public static List<LogFile> find(List<Path> arguments) throws IOException {
    return find(arguments, ignored -> {});
  }

  /** Also reports the hidden files and the dumps in a folder, which are not read. */
  public static List<LogFile> find(List<Path> arguments, Consumer<FileReport> ignored)
      throws IOException {
    List<LogFile> files = new ArrayList<>();
    for (Path argument : arguments) {
      if (argument.toString().equals("-")) {
        files.add(STANDARD_INPUT);
      } else if (Files.isDirectory(argument)) {
        files.addAll(inFolder(argument, ignored));
      } else if (Files.exists(argument)) {
        files.add(new LogFile(argument, hasName(argument, NEVER_QUERIES)));
      } else {
        throw new NoSuchFileException(argument.toString());
      }
    }
    // If a request is in two files, the first line counts, and solr.log has the more complete one.
    files.sort(Comparator.comparing(file -> hasName(file.path, REPEATS_SOLR_LOG)));
    return files;
  }

  /** Returns the files from the oldest to the newest. */
  private static List<LogFile> inFolder(Path folder, Consumer<FileReport> ignored)
      throws IOException {
    Map<Path, FileTime> found = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path path : paths.skip(1).toList()) {
        long unread =
            StreamSupport.stream(folder.relativize(path).spliterator(), false)
                .filter(name -> hasName(name, NOT_READ))
                .count();
        if (unread == 0 && Files.isRegularFile(path)) {
          found.put(path, Files.getLastModifiedTime(path));
        } else if (unread == 1 && hasName(path, NOT_READ)) {
          ignored.accept(FileReport.refused(new LogFile(path, true), FileReport.NOT_READ));
        }
      }
    }
    if (found.isEmpty()) {
      throw new CliException(folder + " holds no files");
    }
    boolean holdsLogs = found.keySet().stream().anyMatch(path -> hasName(path, LOG_NAME));
    return found.keySet().stream()
        .sorted(Comparator.comparing(found::get))
        .map(
            path ->
                new LogFile(
                    path,
                    hasName(path, NEVER_QUERIES) || (holdsLogs && !mayHoldQueriesAmongLogs(path))))
        .toList();
  }

  private static boolean mayHoldQueriesAmongLogs(Path path) {
    return hasName(path, QUERIES_NAME)
        || (path.toFile().length() > SMALL_FILE_BYTES && !hasName(path, LOG_NAME));
  }

  private static boolean hasName(@Nullable Path path, Pattern name) {
    return path != null && name.matcher(String.valueOf(path.getFileName())).matches();
  }

  /** Returns the name to show. */
  public String name() {
    return path == null ? "standard input" : Printable.escape(path.toString());
  }

  /** Whether it is a node's {@code solr.log}, rotated or not. */
  boolean isMainLog() {
    return hasName(path, MAIN_LOG);
  }

  /** Whether it is one of the logs in which a node repeats the requests of its {@code solr.log}. */
  boolean isSideLog() {
    return hasName(path, SIDE_LOG);
  }

  /** Opens the input, and reports the progress of reading it. */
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
}
