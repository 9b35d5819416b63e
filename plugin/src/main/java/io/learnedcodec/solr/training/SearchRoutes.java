// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.querylog.Printable;
import io.learnedcodec.solr.compat.SolrApi;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.apache.solr.common.SolrException;
import org.apache.solr.core.PluginBag;
import org.apache.solr.core.RequestHandlers;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrRequestHandler;
import org.jspecify.annotations.Nullable;

/**
 * Finds the search handler for a request's path and {@code qt}, as Solr's dispatcher would, without
 * loading lazy handlers. Training, live learning and {@code advise} all use it.
 *
 * @lucene.internal
 */
public final class SearchRoutes {
  /**
   * If no handler is registered at this path, Solr routes it by {@code qt} or to the default
   * handler.
   */
  public static final String SELECT = "/select";

  private final Map<String, PluginBag.PluginHolder<SolrRequestHandler>> registry;
  private final Map<String, HandlerRules> searchHandlers = new TreeMap<>();
  private final boolean handlesSelect;
  private final @Nullable HandlerRules fallback;

  /**
   * @param fallbackName the handler for paths that the core lacks, such as a proxy's
   * @throws SolrException with status 400 if that is not a search handler
   */
  public SearchRoutes(SolrCore core, @Nullable String fallbackName) {
    registry = core.getRequestHandlers().getRegistry();
    handlesSelect = SolrApi.handlesSelect(core.getSolrConfig());
    registry.forEach(
        (name, holder) -> {
          // Solr also registers the default handler under the empty name.
          HandlerRules rules = name.isEmpty() ? null : HandlerRules.of(core, name, holder);
          if (rules != null) {
            searchHandlers.put(name, rules);
          }
        });
    fallback = fallbackName == null ? null : findByName(fallbackName);
  }

  /** Finds the handler that the user named, with or without a leading slash. */
  private HandlerRules findByName(String name) {
    String bare = name.startsWith("/") ? name.substring(1) : name;
    String path = "/" + bare;
    HandlerRules rules =
        find(registry.containsKey(path) || path.equals(SELECT) ? path : bare, null);
    if (rules == null) {
      throw new SolrException(
          SolrException.ErrorCode.BAD_REQUEST,
          Printable.quote(path)
              + " is not a search handler of this core, which has "
              + searchHandlers.keySet());
    }
    return rules;
  }

  /** Returns the handler of a request, or null if it neither runs a query nor fetches ids. */
  public @Nullable HandlerRules find(String path, @Nullable String qt) {
    String name = RequestHandlers.normalize(path);
    if (registry.containsKey(name)) {
      return searchHandlers.get(name);
    } else if (!name.equals(SELECT) || (!handlesSelect && qt == null && fallback != null)) {
      return fallback;
    }
    PluginBag.PluginHolder<SolrRequestHandler> holder = registry.get(RequestHandlers.normalize(qt));
    return holder == null
        ? fallback
        : all().stream()
            .filter(rules -> registry.get(rules.name()) == holder)
            .findAny()
            .orElse(null);
  }

  /**
   * Returns whether requests to {@link #SELECT} can reach this handler although it has another
   * name, either by {@code qt} or because it is the default handler.
   */
  public boolean isReachedThroughSelect(HandlerRules handler) {
    return handlesSelect
        && !registry.containsKey(SELECT)
        && (!handler.name().startsWith("/") || handler == find(SELECT, null));
  }

  /** Returns every handler that runs a query or fetches ids. */
  public Collection<HandlerRules> all() {
    return Collections.unmodifiableCollection(searchHandlers.values());
  }
}
