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
 * Counts a distributed request once, from whichever of its coordinator's and shards' lines comes
 * first. That is a shard's line if there is one, which unlike the coordinator's shows a JSON body.
 */
final class DistributedRequests {
  // Bits of shards.purpose.
  private static final int GET_TOP_IDS = 0x4;
  private static final int GET_FIELDS = 0x40;

  private static final int COORDINATOR = 0;
  private static final int ANY_SHARD = 1;

  /** Request ids start again when a node does, so they are only compared within this time. */
  private static final long ID_WINDOW_MILLIS = 60_000;

  /** Without an id, lines are taken for one request if they ask the same within this time. */
  private static final long CONTENT_WINDOW_MILLIS = 1000;

  /** An escaped comma is part of an id. */
  private static final Pattern ID_SEPARATOR = Pattern.compile("(?<!\\\\),");

  private final Repeats repeats;
  private boolean sawShardRequest;

  DistributedRequests(Repeats repeats) {
    this.repeats = repeats;
  }

  /** Returns what the line adds to those before it, or null if nothing. */
  @Nullable LoggedRequest count(Entry entry, Kind kind, boolean known) {
    boolean shardRequest = entry.isShardRequest();
    sawShardRequest |= shardRequest;
    if (!mayBeDistributed(entry)) {
      boolean fresh = id(entry) == null || !entry.has("q") || isNewQuery(entry, true);
      return fresh ? request(entry, kind, entry.params()) : null;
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
    return id != null && repeats.contains(key(entry, Hashes.of(id), ID_WINDOW_MILLIS));
  }

  /** Outside SolrCloud, a coordinator whose handler holds the {@code shards} may show no sign. */
  private boolean mayBeDistributed(Entry entry) {
    return sawShardRequest
        || entry.origin().collection() != null
        || entry.outcome().rid() != null
        || entry.has("shards");
  }

  private boolean isNewSearch(Entry entry, boolean known) {
    String id = id(entry);
    long identity = id != null ? Hashes.of(id) : query(entry);
    long window = id != null ? ID_WINDOW_MILLIS : CONTENT_WINDOW_MILLIS;
    if (entry.isShardRequest()) {
      return isFirstShard(entry, identity, known)
          && repeats.isNew(key(entry, identity, window), ANY_SHARD, entry, known);
    }
    return (id == null || isNewQuery(entry, known))
        && repeats.isNew(key(entry, identity, window), COORDINATOR, entry, known);
  }

  /**
   * The coordinator gives all shards the same NOW, but does not log it. With an id as well, that
   * names one search, however often a core is asked: for suggestions, or in a retry.
   */
  private boolean isFirstShard(Entry entry, long identity, boolean known) {
    String now = entry.param("NOW");
    int role = place(entry);
    // With a role of its own, a line is new only if it is the first.
    if (now != null && id(entry) != null) {
      Origin origin = entry.origin();
      long line = origin.writer() + Hashes.of(origin.core()) + entry.digest();
      role = (int) Hashes.combine(line, entry.timeMillis());
    }
    long search = Hashes.combine(identity, Hashes.of(now));
    return repeats.isNew(key(entry, search, ID_WINDOW_MILLIS), role, entry, known);
  }

  /**
   * Ties together lines with one id and one query that do not say that they are a shard's: those of
   * a streaming expression, and those that {@code logParamsList} has stripped.
   */
  private boolean isNewQuery(Entry entry, boolean local) {
    long key = key(entry, Hashes.combine(query(entry), Hashes.of(id(entry))), ID_WINDOW_MILLIS);
    if (entry.outcome().rid() != null || entry.has("rid")) {
      return repeats.isNew(key, COORDINATOR, entry, local);
    }
    // Of a search's phases, only the first logs hits.
    return (entry.outcome().hasHits() || !entry.has("q"))
        ? repeats.isNew(key, place(entry), entry, local)
        : !repeats.contains(key);
  }

  private static long query(Entry entry) {
    return Hashes.of(Objects.requireNonNullElse(entry.param("q"), "*:*"));
  }

  private static int place(Entry entry) {
    Origin origin = entry.origin();
    String shard = origin.shard() != null ? origin.shard() : origin.core();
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
      if (repeats.isNew(key, role, entry, known)) {
        fresh.add(doc);
      }
    }
    if (fresh.isEmpty()) {
      return null;
    }
    boolean first = (id == null && !entry.isShardRequest()) || isNewSearch(entry, known);
    if (first && fresh.size() == ids.size()) {
      return request(entry, Kind.SEARCH, entry.params());
    }
    return fetch(entry, fresh);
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
    return rid != null ? rid : entry.origin().trace();
  }

  /**
   * A request that began in the window before this line's keeps that window's key. An id holds
   * across the collections of an alias.
   */
  private long key(Entry entry, long identity, long windowMillis) {
    String scope = id(entry) == null ? entry.origin().collection() : null;
    long scoped = Hashes.combine(identity, Hashes.of(scope));
    long began = (entry.timeMillis() - entry.outcome().millis()) / windowMillis;
    for (long window : new long[] {began, began - 1, began + 1}) {
      long key = Hashes.combine(scoped, window);
      if (repeats.contains(key)) {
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
        entry.origin().name(),
        entry.path(),
        params,
        entry.count());
  }
}
