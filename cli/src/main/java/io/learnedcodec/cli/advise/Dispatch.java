// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.querylog.SkipReason;
import io.learnedcodec.solr.training.HandlerRules;
import io.learnedcodec.solr.training.SearchRoutes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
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

  /** The names of all handlers that the requests may reach, but for one marked as the default. */
  Set<String> candidates() {
    Set<String> names = new HashSet<>(List.of(SearchRoutes.SELECT, "standard"));
    if (fallback != null) {
      String bare = RequestHandlers.normalize(fallback).replaceFirst("^/", "");
      names.addAll(List.of(bare, "/" + bare));
    }
    for (Request request : logged) {
      names.add(request.path());
      names.add(RequestHandlers.normalize(request.params().get(LocalRequests.QT)));
    }
    return names;
  }

  /** Returns the requests that are searches, each with its handler's name for a path. */
  List<Request> searches(EmbeddedCores cores, Dropped dropped) {
    SearchRoutes routes = cores.routes(fallback);
    List<Request> searches = new ArrayList<>();
    for (Request request : logged) {
      HandlerRules handler = routes.find(request.path(), request.params().get(LocalRequests.QT));
      boolean bare = request.kind().equals(SearchKind.NO_QUERY);
      if (bare && (handler == null || !handler.suppliesQuery(request.params()))) {
        dropped.add("log lines: " + SkipReason.NO_QUERY.description(), 1);
      } else if (handler == null || !cores.isSearchHandler(handler.name())) {
        dropped.add("requests to no search handler of this core", 1);
      } else {
        ModifiableSolrParams params = new ModifiableSolrParams(request.params());
        params.remove(LocalRequests.QT);
        String kind = bare ? request.kind() : SearchKind.of(handler.name(), params);
        searches.add(new Request(kind, handler.name(), params));
      }
    }
    return searches;
  }
}
