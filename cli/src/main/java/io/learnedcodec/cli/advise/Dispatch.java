// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import com.google.common.collect.Iterables;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.querylog.SkipReason;
import io.learnedcodec.solr.training.HandlerRules;
import io.learnedcodec.solr.training.SearchRoutes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.core.RequestHandlers;
import org.jspecify.annotations.Nullable;

/** Gives logged requests to their handlers, by the rules that training follows. */
final class Dispatch {
  private final List<Request> logged;
  private final @Nullable String fallback;

  /** Takes the handler that the user named for lists, tables and paths that the core lacks. */
  Dispatch(List<Request> logged, @Nullable String fallback) {
    this.logged = logged;
    this.fallback = fallback;
  }

  /** Returns the names of the handlers that queries may reach, other than the default handler. */
  Set<String> candidates() {
    Set<String> names = new HashSet<>(List.of(SearchRoutes.SELECT, "standard"));
    if (fallback != null) {
      String bare = RequestHandlers.normalize(fallback).replaceFirst("^/", "");
      names.addAll(List.of(bare, "/" + bare));
    }
    for (Request request : logged) {
      if (!request.kind().equals(SearchKind.NO_QUERY)) {
        names.add(request.path());
      }
      names.add(RequestHandlers.normalize(request.params().get(LocalRequests.QT)));
    }
    return names;
  }

  /** Returns the searches, each with its handler's name for a path, and the commits among them. */
  List<Request> replayable(EmbeddedCores cores, Dropped dropped) {
    SearchRoutes routes = cores.routes(fallback);
    Map<String, Boolean> onlyReads = new HashMap<>();
    List<Request> replayable = new ArrayList<>();
    long searches = 0;
    long withoutHandler = 0;
    for (Request request : logged) {
      if (request.isUpdate()) {
        // Commits with no search between them have the effect of one.
        if (!replayable.isEmpty() && !Iterables.getLast(replayable).isUpdate()) {
          replayable.add(request);
        }
        continue;
      }
      // Training knows only the handlers that run a query. A suggester's, say, is found by its
      // path.
      HandlerRules rules = routes.find(request.path(), request.params().get(LocalRequests.QT));
      String handler = rules == null ? request.path() : rules.name();
      boolean canRun = onlyReads.computeIfAbsent(handler, cores::onlyReads);
      boolean hasQuery = !request.kind().equals(SearchKind.NO_QUERY);
      if (!hasQuery && !(canRun && (rules == null || rules.suppliesQuery(request.params())))) {
        dropped.add("log lines: " + SkipReason.NO_QUERY.description(), 1);
      } else if (canRun) {
        ModifiableSolrParams params = new ModifiableSolrParams(request.params());
        params.remove(LocalRequests.QT);
        String kind = hasQuery ? SearchKind.of(handler, params) : request.kind();
        replayable.add(new Request(rules == null ? handler : kind, handler, params));
        searches++;
      } else {
        withoutHandler++;
      }
    }
    dropped.addSearches(
        Map.of("requests to no search handler of this core", withoutHandler), searches);
    return replayable;
  }
}
