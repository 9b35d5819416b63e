// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.DisMaxParams;
import org.apache.solr.common.params.MapSolrParams;
import org.apache.solr.common.params.MultiMapSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.PluginBag;
import org.apache.solr.core.PluginInfo;
import org.apache.solr.core.RequestParams;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.RealTimeGetHandler;
import org.apache.solr.handler.RequestHandlerBase;
import org.apache.solr.handler.component.QueryComponent;
import org.apache.solr.handler.component.RealTimeGetComponent;
import org.apache.solr.handler.component.SearchHandler;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrQueryRequestBase;
import org.apache.solr.request.SolrRequestHandler;
import org.apache.solr.util.SolrPluginUtils;
import org.jspecify.annotations.Nullable;

/**
 * The param sets, defaults, appends and invariants of one search handler, which Solr applies to a
 * request before it parses the query.
 *
 * @lucene.internal
 */
public final class HandlerRules {
  private static final SolrParams NO_MACROS = new MapSolrParams(Map.of("expandMacros", "false"));

  private final SolrCore core;
  private final String name;
  private final SearchHandler handler;
  private final @Nullable String paramSets;
  private final @Nullable SolrParams defaults;
  private final @Nullable SolrParams appends;
  private final @Nullable SolrParams invariants;
  private final boolean runsQuery;
  private final boolean fetchesIds;

  private HandlerRules(
      SolrCore core, String name, SearchHandler handler, @Nullable PluginInfo info) {
    NamedList<?> args = handler.getInitArgs();
    if (args == null) {
      args = info == null || info.initArgs == null ? new NamedList<>() : info.initArgs;
    }
    this.core = core;
    this.name = name;
    this.handler = handler;
    this.paramSets = info == null ? null : info.attributes.get(RequestParams.USEPARAM);
    this.defaults = RequestHandlerBase.getSolrParamsFromNamedList(args, PluginInfo.DEFAULTS);
    this.appends = RequestHandlerBase.getSolrParamsFromNamedList(args, PluginInfo.APPENDS);
    this.invariants = RequestHandlerBase.getSolrParamsFromNamedList(args, PluginInfo.INVARIANTS);
    if (args.get("components") instanceof List<?> components) {
      this.runsQuery =
          components.contains(QueryComponent.COMPONENT_NAME)
              || hasComponent(core, components, QueryComponent.class);
      this.fetchesIds = hasComponent(core, components, RealTimeGetComponent.class);
    } else {
      this.fetchesIds = handler instanceof RealTimeGetHandler;
      this.runsQuery = !fetchesIds;
    }
  }

  private static boolean hasComponent(SolrCore core, List<?> components, Class<?> type) {
    return components.stream()
        .anyMatch(component -> type.isInstance(core.getSearchComponent(component.toString())));
  }

  /** Returns null unless the handler runs a query or fetches ids. */
  static @Nullable HandlerRules of(
      SolrCore core, String name, PluginBag.PluginHolder<SolrRequestHandler> holder) {
    SolrRequestHandler handler = holder.isLoaded() ? holder.get() : placeholder(core, holder);
    if (!(handler instanceof SearchHandler search)) {
      return null;
    }
    HandlerRules rules = new HandlerRules(core, name, search, holder.getPluginInfo());
    return rules.runsQuery || rules.fetchesIds ? rules : null;
  }

  /**
   * Returns an unconfigured handler of the same kind as a lazy handler, which avoids loading that
   * one. Returns null if it is not a search handler.
   */
  private static @Nullable SearchHandler placeholder(
      SolrCore core, PluginBag.PluginHolder<SolrRequestHandler> holder) {
    Class<?> type;
    try {
      type = core.getResourceLoader().findClass(holder.getClassName(), SolrRequestHandler.class);
    } catch (SolrException | LinkageError e) {
      // Handlers are often lazy because their module may be missing.
      return null;
    }
    if (RealTimeGetHandler.class.isAssignableFrom(type)) {
      return new RealTimeGetHandler();
    }
    return SearchHandler.class.isAssignableFrom(type) ? new SearchHandler() : null;
  }

  /** Returns the name under which the handler is registered. It need not be a path. */
  public String name() {
    return name;
  }

  /** Returns whether the request has a query once the handler's defaults and macros are applied. */
  public boolean suppliesQuery(SolrParams request) {
    Map<String, String[]> params = new HashMap<>();
    request.forEach(param -> params.put(param.getKey(), param.getValue()));
    try {
      SolrParams applied = apply(params);
      return runsQuery
          && Stream.of(CommonParams.Q, DisMaxParams.ALTQ)
              .anyMatch(key -> !applied.get(key, "").isBlank());
    } catch (SkipException | SolrException e) {
      return false;
    }
  }

  boolean runsQuery() {
    return runsQuery;
  }

  /** Applies param sets, defaults, appends, invariants, macros and JSON, with Solr's own code. */
  SolrParams apply(Map<String, String[]> logged) {
    if (mayHoldMacros(logged)) {
      SolrParams unexpanded = SolrParams.wrapDefaults(NO_MACROS, invariants);
      ParseLimits.checkMacros(apply(null, logged, unexpanded));
    }
    return apply(handler, logged, invariants);
  }

  /** If {@code target} is null, Solr applies the parameters but does not turn JSON into queries. */
  private SolrParams apply(
      @Nullable SearchHandler target,
      Map<String, String[]> logged,
      @Nullable SolrParams invariantParams) {
    try (SolrQueryRequest request =
        new SolrQueryRequestBase(core, new MultiMapSolrParams(new HashMap<>(logged))) {}) {
      if (paramSets != null) {
        request.getContext().put(RequestParams.USEPARAM, paramSets);
      }
      SolrPluginUtils.setDefaults(target, request, defaults, appends, invariantParams);
      return request.getParams();
    }
  }

  /** A {@code json} parameter always may, because JSON can write a dollar sign as an escape. */
  private static boolean mayHoldMacros(Map<String, String[]> logged) {
    for (Map.Entry<String, String[]> param : logged.entrySet()) {
      for (String value : param.getValue()) {
        if (value.indexOf('$') >= 0 || param.getKey().indexOf('$') >= 0) {
          return true;
        }
      }
    }
    return logged.containsKey(CommonParams.JSON);
  }
}
