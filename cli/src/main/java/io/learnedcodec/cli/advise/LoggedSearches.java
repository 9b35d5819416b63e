// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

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
import io.learnedcodec.querylog.SkipReason;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the latest searches of some logs, oldest first, in bounded memory. */
final class LoggedSearches {
  private static final int MAX_SEARCHES = 100_000;
  private static final long MAX_CHARACTERS = 50_000_000;

  /** Lines skipped for these reasons may have been searches, so the report counts them. */
  private static final Set<SkipReason> LOSSES =
      EnumSet.of(
          SkipReason.FAILED,
          SkipReason.NO_QUERY,
          SkipReason.BODY_NOT_LOGGED,
          SkipReason.TRUNCATED,
          SkipReason.INCOMPLETE,
          SkipReason.TOO_LONG,
          SkipReason.BAD_ENCODING,
          SkipReason.BAD_ROW,
          SkipReason.BAD_COUNT,
          SkipReason.OTHER_CORE);

  private record Search(
      Request request, long timeMillis, long number, long count, int characters) {}

  private static final Comparator<Search> OLDEST_FIRST =
      Comparator.comparingLong(Search::timeMillis).thenComparingLong(Search::number);

  /**
   * A log's lines all count 1. A table usually starts with its most asked rows, which must stay.
   */
  private static final Comparator<Search> FIRST_TO_GO =
      Comparator.comparingLong(Search::count).thenComparing(OLDEST_FIRST);

  private final PriorityQueue<Search> kept = new PriorityQueue<>(FIRST_TO_GO);
  private final LocalRequests local;
  private final Dropped dropped;
  private final Progress progress;
  private LogLedger ledger = LogLedger.EMPTY;
  private long seen;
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
      try (InputStream in = log.open(progress)) {
        summary = QueryLog.read(in, options.apply(log, coverage), ledger, this::accept);
      } catch (LogFormatException | FileSystemException e) {
        String why = e instanceof FileSystemException file ? Commands.reason(file) : e.getMessage();
        unreadable.add(log.name() + ": " + why);
        continue;
      }
      coverage.add(log, FileReport.of(log, summary));
      ledger = summary.ledger();
      LOSSES.forEach(why -> dropped.add("log lines: " + why.description(), summary.skipped(why)));
      longest = longest == null || summary.lines() > longest.lines() ? summary : longest;
    }
    if (seen == 0 && !unreadable.isEmpty()) {
      throw new CliException(unreadable.get(0));
    } else if (seen == 0 && longest != null && !longest.holdsSearches()) {
      throw new CliException(longest.describeNoSearch());
    }
    unreadable.forEach(file -> dropped.add("the file " + file, 1));
    dropped.add("the oldest or rarest searches, to save memory", seen - kept.size());
    List<Search> searches = kept.stream().sorted(OLDEST_FIRST).toList();
    return searches.stream().allMatch(search -> search.count == 1)
        ? searches.stream().map(Search::request).toList()
        : drawByCount(searches);
  }

  private @Nullable SkipReason accept(LoggedRequest logged) {
    if (logged.kind() == LoggedRequest.Kind.ID_FETCH) {
      return null;
    }
    Request request = local.of(logged);
    if (request != null) {
      int length =
          logged.params().values().stream().flatMap(List::stream).mapToInt(String::length).sum();
      kept.add(new Search(request, logged.timeMillis(), seen++, logged.count(), length));
      characters += length;
      while (kept.size() > MAX_SEARCHES || characters > MAX_CHARACTERS) {
        characters -= kept.remove().characters;
      }
    }
    return null;
  }

  /** A table of queries and counts has no order, so a stream is drawn from it. */
  private static List<Request> drawByCount(List<Search> rows) {
    double[] counts = rows.stream().mapToDouble(row -> (double) row.count).toArray();
    WeightedSampler sampler = new WeightedSampler(counts);
    Random random = new Random(1);
    return Stream.generate(() -> rows.get(sampler.next(random)).request)
        .limit((long) Math.min(MAX_SEARCHES, Arrays.stream(counts).sum()))
        .toList();
  }
}
