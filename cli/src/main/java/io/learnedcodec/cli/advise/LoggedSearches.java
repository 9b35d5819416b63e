// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import com.google.common.collect.EvictingQueue;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Commands;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.data.WeightedSampler;
import io.learnedcodec.cli.logs.Coverage;
import io.learnedcodec.cli.logs.FileReport;
import io.learnedcodec.cli.logs.LogFile;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.querylog.LogFormatException;
import io.learnedcodec.querylog.LogLedger;
import io.learnedcodec.querylog.LogSummary;
import io.learnedcodec.querylog.LoggedRequest;
import io.learnedcodec.querylog.QueryLog;
import io.learnedcodec.querylog.ReadOptions;
import io.learnedcodec.querylog.RequestSink;
import io.learnedcodec.querylog.SkipReason;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the latest searches and commits of some logs, oldest first, in bounded memory. */
final class LoggedSearches {
  private static final int MAX_SEARCHES = 100_000;
  private static final int MAX_COMMITS = 500_000;
  private static final long MAX_CHARACTERS = 50_000_000;

  /** Lines that were skipped for these reasons are searches that the node has run. */
  private static final Set<SkipReason> LOST_SEARCHES =
      EnumSet.of(SkipReason.BODY_NOT_LOGGED, SkipReason.TRUNCATED, SkipReason.INCOMPLETE);

  /** Lines that were skipped for these reasons may have been searches, so the notes count them. */
  private static final Set<SkipReason> NOTED =
      EnumSet.of(
          SkipReason.FAILED,
          SkipReason.NO_QUERY,
          SkipReason.TOO_LONG,
          SkipReason.BAD_ENCODING,
          SkipReason.BAD_ROW,
          SkipReason.BAD_COUNT,
          SkipReason.OTHER_CORE);

  /** A search, a table's row of {@code count} searches, or a commit. */
  private record Entry(
      Request request, long timeMillis, int file, long line, long count, int characters) {}

  private static final Comparator<Entry> OLDEST_FIRST =
      Comparator.comparingLong(Entry::timeMillis)
          .thenComparingInt(Entry::file)
          .thenComparingLong(Entry::line);

  /**
   * When memory runs out, a log loses its oldest lines and a table its rarest rows. Each line of a
   * log has the count 1.
   */
  private static final Comparator<Entry> FIRST_TO_GO =
      Comparator.comparingLong(Entry::count).thenComparing(OLDEST_FIRST);

  private final PriorityQueue<Entry> kept = new PriorityQueue<>(FIRST_TO_GO);
  private final Queue<Entry> commits = EvictingQueue.create(MAX_COMMITS);
  private final LocalRequests local;
  private final Dropped dropped;
  private final Progress progress;
  private LogLedger ledger = LogLedger.EMPTY;
  private final Map<String, Long> lost = new HashMap<>();
  private int files;
  private long searches;
  private long characters;

  LoggedSearches(Dropped dropped, Progress progress) {
    this.local = new LocalRequests(dropped, System.currentTimeMillis());
    this.dropped = dropped;
    this.progress = progress;
  }

  /** A search that two of the logs have, such as a slow one, counts once. */
  List<Request> read(List<LogFile> logs, BiFunction<LogFile, Coverage, ReadOptions> options)
      throws IOException {
    LogSummary longest = null;
    List<String> unreadable = new ArrayList<>();
    Coverage coverage = new Coverage();
    for (LogFile log : logs) {
      LogSummary summary;
      Sink sink = new Sink();
      try (InputStream in = log.open(progress)) {
        summary = QueryLog.read(in, options.apply(log, coverage), ledger, sink);
      } catch (LogFormatException | FileSystemException e) {
        String why = e instanceof FileSystemException file ? Commands.reason(file) : e.getMessage();
        unreadable.add(log.name() + ": " + why);
        continue;
      }
      coverage.add(log, FileReport.of(log, summary));
      ledger = summary.ledger();
      dropped.add("the file " + log.name() + ": it has no search", summary.holdsSearches() ? 0 : 1);
      // A file whose searches were all known, such as an access log, repeats known commits too.
      if (summary.searches() > 0) {
        commits.addAll(sink.fileCommits);
      }
      NOTED.forEach(why -> dropped.add(describe(why), summary.skipped(why)));
      LOST_SEARCHES.forEach(why -> lost.merge(describe(why), summary.skipped(why), Long::sum));
      longest = longest == null || summary.lines() > longest.lines() ? summary : longest;
    }
    if (searches == 0 && !unreadable.isEmpty()) {
      throw new CliException(unreadable.get(0));
    } else if (searches == 0 && longest != null && !longest.holdsSearches()) {
      throw new CliException(longest.describeNoSearch());
    }
    unreadable.forEach(file -> dropped.add("the file " + file, 1));
    dropped.addSearches(lost, searches);
    if (kept.stream().anyMatch(entry -> entry.count > 1)) {
      return drawByCount(kept.stream().sorted(OLDEST_FIRST).toList());
    }
    return Stream.concat(kept.stream(), commits.stream())
        .sorted(OLDEST_FIRST)
        .map(Entry::request)
        .toList();
  }

  private static String describe(SkipReason why) {
    return "log lines: " + why.description();
  }

  private void keep(Entry entry) {
    kept.add(entry);
    characters += entry.characters;
    while (kept.size() > MAX_SEARCHES || characters > MAX_CHARACTERS) {
      characters -= kept.remove().characters;
      dropped.add("the oldest or rarest searches, to save memory", 1);
    }
  }

  /** Receives the requests of one file. */
  private final class Sink implements RequestSink {
    private final int file = files++;
    private final Queue<Entry> fileCommits = EvictingQueue.create(MAX_COMMITS);

    @Override
    public @Nullable SkipReason accept(LoggedRequest logged) {
      if (logged.kind() == LoggedRequest.Kind.ID_FETCH) {
        return null;
      }
      Request request = local.of(logged);
      if (request == null) {
        lost.merge("searches that would reach another host", logged.count(), Long::sum);
      } else {
        int length =
            logged.params().values().stream().flatMap(List::stream).mapToInt(String::length).sum();
        keep(new Entry(request, logged.timeMillis(), file, logged.line(), logged.count(), length));
        searches += logged.count();
      }
      return null;
    }

    @Override
    public void commit(long line, long timeMillis) {
      fileCommits.add(new Entry(Commits.REQUEST, timeMillis, file, line, 1, 0));
    }
  }

  /** A table of queries and counts has no order, so a stream is drawn from it. */
  private static List<Request> drawByCount(List<Entry> rows) {
    double[] counts = rows.stream().mapToDouble(row -> (double) row.count).toArray();
    WeightedSampler sampler = new WeightedSampler(counts);
    Random random = new Random(1);
    return Stream.generate(() -> rows.get(sampler.next(random)).request)
        .limit((long) Math.min(MAX_SEARCHES, Arrays.stream(counts).sum()))
        .toList();
  }
}
