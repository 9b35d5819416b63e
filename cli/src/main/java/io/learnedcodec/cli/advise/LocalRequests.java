// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.querylog.LoggedRequest;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.core.RequestHandlers;
import org.jspecify.annotations.Nullable;

/** Turns logged searches into ones that stay on a local copy and give the same answer each time. */
final class LocalRequests {
  /** The parameters that a coordinator adds to a request for its shards. */
  private static final Set<String> SHARD_PARAMS =
      Set.of(ShardParams.SHARDS_PURPOSE, "shard.url", "fsv", "rid", "_stateVer_");

  /** This parameter stays until {@link Dispatch} has used it to find the handler. */
  static final String QT = "qt";

  private static final Set<String> WRITERS = Set.of("json", "javabin", "xml");

  private final Dropped dropped;
  private final long nowMillis;

  /** Takes the time that {@code NOW} stands for in a log without timestamps. */
  LocalRequests(Dropped dropped, long nowMillis) {
    this.dropped = dropped;
    this.nowMillis = nowMillis;
  }

  /** Returns null if the search needs another host. */
  @Nullable Request of(LoggedRequest logged) {
    if (logged.params().values().stream()
        .flatMap(List::stream)
        .anyMatch(UnsafeParams::hasRemoteQuery)) {
      return null;
    }
    ModifiableSolrParams params = new ModifiableSolrParams();
    for (Map.Entry<String, List<String>> param : logged.params().entrySet()) {
      String name = param.getKey();
      if (SHARD_PARAMS.contains(name) || (UnsafeParams.isUnrepeatable(name) && !name.equals(QT))) {
        continue;
      }
      if (UnsafeParams.isRemote(name)) {
        dropped.add("parameters that would reach another host", 1);
      } else {
        params.set(name, param.getValue().toArray(String[]::new));
      }
    }
    if (!WRITERS.contains(params.get(CommonParams.WT, ""))) {
      params.set(CommonParams.WT, "json");
    }
    if (params.get(CommonParams.NOW) == null) {
      long time = logged.timeMillis() == LoggedRequest.NO_TIME ? nowMillis : logged.timeMillis();
      params.set(CommonParams.NOW, Long.toString(time));
    }
    // Solr serves /select/ with the handler /select, but logs the path as it came.
    String path = RequestHandlers.normalize(logged.path());
    String kind =
        logged.kind() == LoggedRequest.Kind.BARE
            ? SearchKind.NO_QUERY
            : SearchKind.of(path, params);
    return new Request(kind, path, params);
  }
}
