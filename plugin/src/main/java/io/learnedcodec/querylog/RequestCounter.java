// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.LoggedRequest.Kind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Passes the entries of a log to the sink, except those for other cores, those in the ledger, and
 * those that repeat another line.
 */
final class RequestCounter {
  private static final List<String> SEARCH_PARAMS = List.of("q", "fq", "json", "id", "ids");

  /** The parameters that clients put in the URL when the request itself is in the body. */
  private static final Set<String> TRANSPORT_PARAMS = Set.of("wt", "version", "indent", "_");

  private static final Pattern REPLICA_SUFFIX =
      Pattern.compile("_shard[\\d_]+_replica_?[ntp]?\\d+$");
  private static final long REPEAT_WINDOW_MILLIS = 60_000;

  private final ReadOptions options;
  private final RequestSink sink;
  private final SummaryBuilder summary;
  private final LedgerMatcher ledgerMatcher;
  private final Deduplicator deduplicator;
  private final DistributedRequests distributed;

  RequestCounter(ReadOptions options, LogLedger seen, RequestSink sink, SummaryBuilder summary) {
    this.options = options;
    this.sink = sink;
    this.summary = summary;
    this.deduplicator = new Deduplicator(seen.marks());
    this.distributed = new DistributedRequests(deduplicator);
    this.ledgerMatcher =
        new LedgerMatcher(
            seen.runs(), (entry, known) -> summary.skip(use(entry, known), entry.line()));
  }

  void add(Entry entry) {
    String name = entry.context().name();
    if (name == null || isWanted(entry.context())) {
      ledgerMatcher.add(entry);
    } else {
      summary.otherCore(name, entry.line());
    }
  }

  /** Adds a line of a list or a table, together with the parameters that the user supplied. */
  void addListed(long line, LogShape shape, Target target, long count) {
    Map<String, List<String>> params = new LinkedHashMap<>(target.params());
    options.params().forEach(params::putIfAbsent);
    LogContext context = LogContext.of(LoggedRequest.NO_TIME, target.core(), 0);
    add(Entry.of(line, shape, context, target.path(), params, Entry.Outcome.UNKNOWN, count));
  }

  void commit(long line, LogContext context) {
    if ((context.name() == null || isWanted(context)) && !isCovered(context.timeMillis())) {
      sink.commit(line, context.timeMillis());
    }
  }

  LogLedger finish() {
    return new LogLedger(ledgerMatcher.finish(), deduplicator.finish());
  }

  private boolean isWanted(LogContext context) {
    return isWanted(context.name()) || isWanted(context.core());
  }

  /** Access logs and those of Solr 4 name a replica's core, and not its collection. */
  private boolean isWanted(@Nullable String name) {
    Set<String> names = options.names();
    return names.isEmpty()
        || (name != null
            && (names.contains(name)
                || (name.contains("_replica")
                    && names.contains(REPLICA_SUFFIX.matcher(name).replaceFirst("")))));
  }

  /**
   * Passes an entry to the sink, or returns the reason to skip it. An entry that the ledger knows
   * still goes through deduplication, because a new line may repeat it.
   */
  private @Nullable SkipReason use(Entry entry, boolean known) {
    if (entry.outcome().route() == Entry.Route.INNER) {
      return SkipReason.INNER;
    }
    Kind kind = SEARCH_PARAMS.stream().anyMatch(entry::has) ? Kind.SEARCH : Kind.BARE;
    if (kind == Kind.SEARCH) {
      summary.sawSearch();
    } else if (distributed.isCounted(entry)) {
      return SkipReason.SAME_SEARCH;
    } else if (TRANSPORT_PARAMS.containsAll(entry.params().keySet())) {
      return SkipReason.BODY_NOT_LOGGED;
    }
    boolean inSolrLog = entry.outcome().route() != Entry.Route.NOT_MODIFIED;
    if (isRepeat(entry, known) || (inSolrLog && isCovered(entry.timeMillis()))) {
      return SkipReason.REPEAT;
    }
    LoggedRequest request = distributed.count(entry, kind, known);
    if (request == null) {
      return SkipReason.SAME_SEARCH;
    } else if (known) {
      // Even without a query it may be a search, through its handler's defaults.
      summary.sawSearch();
      return SkipReason.ALREADY_COUNTED;
    }
    SkipReason reason = sink.accept(request);
    if (reason == null) {
      summary.used(request);
    }
    return reason;
  }

  private boolean isCovered(long timeMillis) {
    return options.covered() != null && options.covered().contains(timeMillis);
  }

  private boolean isRepeat(Entry entry, boolean known) {
    if (entry.isListed()) {
      return false;
    }
    LogContext context = entry.context();
    long place = Hashes.of(entry.isShardRequest() ? context.core() : context.name());
    long key =
        Hashes.combine(
            Hashes.combine(entry.digest(), place), entry.timeMillis() / REPEAT_WINDOW_MILLIS);
    return !deduplicator.isNew(key, entry.shape().name().hashCode(), entry, known);
  }
}
