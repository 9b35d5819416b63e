// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.LoggedRequest.Kind;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides which entries are requests that count, and hands those to the sink. */
final class RequestCounter {
  private static final List<String> SEARCH_PARAMS = List.of("q", "fq", "json", "id", "ids");

  /** What clients put in the URL when the request itself is in the body. */
  private static final Set<String> TRANSPORT_PARAMS = Set.of("wt", "version", "indent", "_");

  private static final Pattern REPLICA_SUFFIX =
      Pattern.compile("_shard[\\d_]+_replica_?[ntp]?\\d+$");
  private static final long REPEAT_WINDOW_MILLIS = 60_000;

  private final Set<String> names;
  private final @Nullable TimeSpan covered;
  private final RequestSink sink;
  private final Findings findings;
  private final RunMatcher runs;
  private final Repeats repeats;
  private final DistributedRequests distributed;

  RequestCounter(ReadOptions options, LogLedger seen, RequestSink sink, Findings findings) {
    this.names = options.names();
    this.covered = options.covered();
    this.sink = sink;
    this.findings = findings;
    this.repeats = new Repeats(seen.marks());
    this.distributed = new DistributedRequests(repeats);
    this.runs = new RunMatcher(seen.runs(), this::count);
  }

  void add(Entry entry) {
    String name = entry.origin().name();
    if (name == null || isWanted(name) || isWanted(entry.origin().core())) {
      runs.add(entry);
    } else {
      findings.otherCore(name, entry.line());
    }
  }

  LogLedger finish() {
    List<LogLedger.Run> counted = runs.finish();
    return new LogLedger(counted, repeats.finish());
  }

  /** Access logs and those of Solr 4 name a replica's core, and not its collection. */
  private boolean isWanted(@Nullable String name) {
    return names.isEmpty()
        || (name != null
            && (names.contains(name)
                || (name.contains("_replica")
                    && names.contains(REPLICA_SUFFIX.matcher(name).replaceFirst("")))));
  }

  private void count(Entry entry, boolean known) {
    SkipReason reason = use(entry, known);
    if (reason != null) {
      findings.skip(reason, entry.line());
    }
  }

  /** Known lines take part up to the end, since a new line may repeat one of them. */
  private @Nullable SkipReason use(Entry entry, boolean known) {
    if (entry.outcome().route() == Entry.Route.INNER) {
      return SkipReason.INNER;
    }
    Kind kind = kind(entry);
    if (kind == Kind.SEARCH) {
      findings.sawSearch();
    } else if (distributed.isCounted(entry)) {
      return SkipReason.SAME_SEARCH;
    } else if (TRANSPORT_PARAMS.containsAll(entry.params().keySet())) {
      return SkipReason.BODY_NOT_LOGGED;
    }
    if (isRepeat(entry, known) || isCovered(entry)) {
      return SkipReason.REPEAT;
    }
    LoggedRequest request = distributed.count(entry, kind, known);
    if (request == null) {
      return SkipReason.SAME_SEARCH;
    } else if (known) {
      // It may be bare, and a search only by its handler's defaults.
      findings.sawSearch();
      return SkipReason.ALREADY_COUNTED;
    }
    SkipReason refusal = sink.accept(request);
    if (refusal == null) {
      findings.used(request);
    }
    return refusal;
  }

  private static Kind kind(Entry entry) {
    for (String name : SEARCH_PARAMS) {
      if (entry.has(name)) {
        return Kind.SEARCH;
      }
    }
    return Kind.BARE;
  }

  private boolean isCovered(Entry entry) {
    return covered != null
        && entry.outcome().route() != Entry.Route.NOT_MODIFIED
        && covered.contains(entry.timeMillis());
  }

  private boolean isRepeat(Entry entry, boolean known) {
    if (entry.isListed()) {
      return false;
    }
    Origin origin = entry.origin();
    long place = Hashes.of(entry.isShardRequest() ? origin.core() : origin.name());
    long key =
        Hashes.combine(
            Hashes.combine(entry.digest(), place), entry.timeMillis() / REPEAT_WINDOW_MILLIS);
    return !repeats.isNew(key, entry.shape().name().hashCode(), entry, known);
  }
}
