// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.LoggedRequest.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Counts a distributed request once, although its coordinator and each shard log a line for each
 * phase.
 *
 * <p>The first line counts. That is a shard's line if the log has one, and unlike the coordinator's
 * it shows the query of a JSON body. Lines belong to the same request if they have the same request
 * id or trace id. Without an id, they must have the same {@code q} at nearly the same time. The
 * {@link Deduplicator} then treats the coordinator and the shards as its roles. The phase that
 * fetches stored fields counts only as a lookup of its ids.
 */
final class DistributedRequests {
  // Bits of shards.purpose.
  private static final int GET_TOP_IDS = 0x4;
  private static final int GET_FIELDS = 0x40;

  private static final int COORDINATOR = 0;
  private static final int ANY_SHARD = 1;

  /** Request ids start again when a node does, so they are only compared within this time. */
  private static final long ID_WINDOW_MILLIS = 60_000;

  /** Without an id, lines with the same query within this time are taken for one request. */
  private static final long CONTENT_WINDOW_MILLIS = 1000;

  /** An escaped comma is part of an id. */
  private static final Pattern ID_SEPARATOR = Pattern.compile("(?<!\\\\),");

  private final Deduplicator deduplicator;
  private boolean sawShardRequest;

  DistributedRequests(Deduplicator deduplicator) {
    this.deduplicator = deduplicator;
  }

  /** Returns the request to count for this line, or null if an earlier line has counted it. */
  @Nullable LoggedRequest count(Entry entry, Kind kind, boolean known) {
    boolean shardRequest = entry.isShardRequest();
    sawShardRequest |= shardRequest;
    if (!mayBeDistributed(entry)) {
      boolean isNew = id(entry) == null || !entry.has("q") || isNewQuery(entry, true);
      return isNew ? request(entry, kind, entry.params()) : null;
    }
    int purpose = shardRequest ? purpose(entry) : 0;
    boolean hasIds = entry.has("ids") || entry.has("id");
    if ((purpose & (GET_FIELDS | GET_TOP_IDS)) == GET_FIELDS) {
      return entry.has("ids") ? fetch(entry, entry.params().getOrDefault("ids", List.of())) : null;
    } else if (hasIds && !entry.has("q") && !entry.outcome().hasHits()) {
      return realTimeGet(entry, known);
    } else if (shardRequest && (purpose & GET_TOP_IDS) == 0) {
      return null;
    }
    return isNewSearch(entry, known) ? request(entry, kind, entry.params()) : null;
  }

  /** Whether a line that shows no query belongs to a search that has been counted. */
  boolean isCounted(Entry entry) {
    String id = id(entry);
    return id != null && deduplicator.contains(key(entry, Hashes.of(id), ID_WINDOW_MILLIS));
  }

  /**
   * Outside SolrCloud, a coordinator's line looks like any other if {@code shards} is a handler
   * default. So after one shard request, every line may be a coordinator's.
   */
  private boolean mayBeDistributed(Entry entry) {
    return sawShardRequest
        || entry.context().collection() != null
        || entry.outcome().rid() != null
        || entry.has("shards");
  }

  private boolean isNewSearch(Entry entry, boolean known) {
    String id = id(entry);
    long identity = id != null ? Hashes.of(id) : queryHash(entry);
    long window = id != null ? ID_WINDOW_MILLIS : CONTENT_WINDOW_MILLIS;
    if (entry.isShardRequest()) {
      return isFirstShard(entry, identity, known)
          && deduplicator.isNew(key(entry, identity, window), ANY_SHARD, entry, known);
    }
    return (id == null || isNewQuery(entry, known))
        && deduplicator.isNew(key(entry, identity, window), COORDINATOR, entry, known);
  }

  /**
   * Returns whether this is the first shard line of its search. The coordinator sends all shards
   * the same NOW. Together with an id, that identifies one search, even if a core is asked twice,
   * as for suggestions or in a retry.
   */
  private boolean isFirstShard(Entry entry, long identity, boolean known) {
    String now = entry.param("NOW");
    int role = shardRole(entry);
    // Giving each line a role of its own makes only the first one count.
    if (now != null && id(entry) != null) {
      LogContext context = entry.context();
      long line = context.writer() + Hashes.of(context.core()) + entry.digest();
      role = (int) Hashes.combine(line, entry.timeMillis());
    }
    long search = Hashes.combine(identity, Hashes.of(now));
    return deduplicator.isNew(key(entry, search, ID_WINDOW_MILLIS), role, entry, known);
  }

  /**
   * Counts lines with the same id and query once, even if they lack {@code isShard}. The lines of a
   * streaming expression lack it, and so do those that {@code logParamsList} has shortened.
   */
  private boolean isNewQuery(Entry entry, boolean skipMark) {
    long key = key(entry, Hashes.combine(queryHash(entry), Hashes.of(id(entry))), ID_WINDOW_MILLIS);
    if (entry.outcome().rid() != null || entry.has("rid")) {
      return deduplicator.isNew(key, COORDINATOR, entry, skipMark);
    }
    // Of a search's phases, only the first logs hits.
    return (entry.outcome().hasHits() || !entry.has("q"))
        ? deduplicator.isNew(key, shardRole(entry), entry, skipMark)
        : !deduplicator.contains(key);
  }

  private static long queryHash(Entry entry) {
    return Hashes.of(Objects.requireNonNullElse(entry.param("q"), "*:*"));
  }

  private static int shardRole(Entry entry) {
    LogContext context = entry.context();
    String shard = context.shard() != null ? context.shard() : context.core();
    return (int) Hashes.combine(Hashes.of(shard), Hashes.of(entry.param("shard.url")));
  }

  /** Each shard logs its own ids and the coordinator all of them, so they count one by one. */
  private @Nullable LoggedRequest realTimeGet(Entry entry, boolean known) {
    String id = id(entry);
    long window = id != null ? ID_WINDOW_MILLIS : CONTENT_WINDOW_MILLIS;
    int role = entry.isShardRequest() ? ANY_SHARD : COORDINATOR;
    List<String> ids = new ArrayList<>();
    for (String single : entry.params().getOrDefault("id", List.of())) {
      ids.add(single.replace("\\", "\\\\").replace(",", "\\,"));
    }
    for (String list : entry.params().getOrDefault("ids", List.of())) {
      ids.addAll(List.of(ID_SEPARATOR.split(list, -1)));
    }
    List<String> fresh = new ArrayList<>();
    for (String doc : ids) {
      long key = key(entry, Hashes.combine(Hashes.of(id), Hashes.of(doc)), window);
      if (deduplicator.isNew(key, role, entry, known)) {
        fresh.add(doc);
      }
    }
    if (fresh.isEmpty()) {
      return null;
    }
    boolean first = (id == null && !entry.isShardRequest()) || isNewSearch(entry, known);
    boolean whole = first && fresh.size() == ids.size();
    return whole ? request(entry, Kind.SEARCH, entry.params()) : fetch(entry, fresh);
  }

  /** Solr 4 logs no purpose. Its fetch has ids, and its refinement of facets asks for no rows. */
  private static int purpose(Entry entry) {
    int purpose = SolrLineParser.number(entry.param("shards.purpose"));
    if (purpose >= 0) {
      return purpose;
    } else if (entry.has("ids")) {
      return entry.has("q") ? GET_FIELDS : 0;
    }
    return "0".equals(entry.param("rows")) && !entry.has("fsv") ? 0 : GET_TOP_IDS;
  }

  private static @Nullable String id(Entry entry) {
    String rid = entry.outcome().rid() != null ? entry.outcome().rid() : entry.param("rid");
    return rid != null ? rid : entry.context().trace();
  }

  /**
   * Returns a key that includes the time window in which the request began, or an adjacent window
   * if the request has been seen there. With an id, the key leaves out the collection, because a
   * request to an alias may reach several.
   */
  private long key(Entry entry, long identity, long windowMillis) {
    String scope = id(entry) == null ? entry.context().collection() : null;
    long scoped = Hashes.combine(identity, Hashes.of(scope));
    long began = (entry.timeMillis() - Math.max(entry.outcome().millis(), 0)) / windowMillis;
    for (long window : new long[] {began, began - 1, began + 1}) {
      long key = Hashes.combine(scoped, window);
      if (deduplicator.contains(key)) {
        return key;
      }
    }
    return Hashes.combine(scoped, began);
  }

  private static LoggedRequest fetch(Entry entry, List<String> ids) {
    return request(entry, Kind.ID_FETCH, Map.of("ids", ids));
  }

  private static LoggedRequest request(Entry entry, Kind kind, Map<String, List<String>> params) {
    return new LoggedRequest(
        kind,
        entry.line(),
        entry.timeMillis(),
        entry.context().name(),
        entry.path(),
        params,
        entry.count(),
        entry.outcome().millis());
  }
}
