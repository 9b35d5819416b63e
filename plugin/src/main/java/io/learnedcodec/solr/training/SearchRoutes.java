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
 * Finds the handler that searches for a request, as Solr's dispatcher would. Training, live
 * learning and {@code advise} all ask here. Starts no lazy handler.
 *
 * @lucene.internal
 */
public final class SearchRoutes {
  /** The path that goes by {@code qt}, or to the default handler, if no handler has its name. */
  public static final String SELECT = "/select";

  private final Map<String, PluginBag.PluginHolder<SolrRequestHandler>> registry;
  private final Map<String, HandlerRules> searching = new TreeMap<>();
  private final boolean handlesSelect;
  private final @Nullable HandlerRules fallback;

  /**
   * @param fallbackName the handler for paths that the core lacks, such as a proxy's
   * @throws SolrException with status 400 if that is no search handler
   */
  public SearchRoutes(SolrCore core, @Nullable String fallbackName) {
    registry = core.getRequestHandlers().getRegistry();
    handlesSelect = SolrApi.handlesSelect(core.getSolrConfig());
    registry.forEach(
        (name, holder) -> {
          // The empty name is a second one for the default handler.
          HandlerRules rules = name.isEmpty() ? null : HandlerRules.of(core, name, holder);
          if (rules != null) {
            searching.put(name, rules);
          }
        });
    fallback = fallbackName == null ? null : chosen(fallbackName);
  }

  /** Users write a name with a slash or without, whichever the configuration has. */
  private HandlerRules chosen(String name) {
    String bare = name.startsWith("/") ? name.substring(1) : name;
    String path = "/" + bare;
    HandlerRules rules =
        find(registry.containsKey(path) || path.equals(SELECT) ? path : bare, null);
    if (rules == null) {
      throw new SolrException(
          SolrException.ErrorCode.BAD_REQUEST,
          Printable.quote(path)
              + " is not a search handler of this core, which has "
              + searching.keySet());
    }
    return rules;
  }

  /** The handler of a request, or null if that runs no query and fetches no ids. */
  public @Nullable HandlerRules find(String path, @Nullable String qt) {
    String name = RequestHandlers.normalize(path);
    if (registry.containsKey(name)) {
      return searching.get(name);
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

  /** Whether requests to {@link #SELECT} reach a handler of another name, by {@code qt} or not. */
  public boolean isServedAtSelect(HandlerRules handler) {
    return handlesSelect
        && !registry.containsKey(SELECT)
        && (!handler.name().startsWith("/") || handler == find(SELECT, null));
  }

  /** Every handler that runs a query or fetches ids. */
  public Collection<HandlerRules> all() {
    return Collections.unmodifiableCollection(searching.values());
  }
}
