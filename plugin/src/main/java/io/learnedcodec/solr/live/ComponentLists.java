// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.live;

import io.learnedcodec.solr.training.HandlerRules;
import io.learnedcodec.solr.training.SearchRoutes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.StrUtils;
import org.apache.solr.core.InitParams;
import org.apache.solr.core.PluginBag;
import org.apache.solr.core.PluginInfo;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.SearchHandler;
import org.apache.solr.request.SolrRequestHandler;
import org.jspecify.annotations.Nullable;

/**
 * Puts a search component into a core's handlers, whatever lists of components they have. If the
 * configuration mentions it nowhere, it goes into all that search. Otherwise it goes where it is
 * mentioned, also by {@code initParams} that Solr would let a handler's own list override.
 *
 * <p>It edits the handlers' settings, which works because Solr informs components of their core
 * before it does handlers, and a handler reads its lists no sooner.
 *
 * @lucene.internal
 */
public final class ComponentLists {
  private static final String ALL = "components";
  private static final String FIRST = "first-components";
  private static final String LAST = "last-components";

  private final SolrCore core;
  private final String component;

  private ComponentLists(SolrCore core, String component) {
    this.core = core;
    this.component = component;
  }

  /** Call from the component's {@code inform}. Returns the search handlers that go without it. */
  public static List<String> join(SolrCore core, String component) {
    return new ComponentLists(core, component).join();
  }

  private List<String> join() {
    List<InitParams> groups =
        core.getSolrConfig().getPluginInfos(InitParams.class.getName()).stream()
            .filter(this::isMentionedBy)
            .map(InitParams::new)
            .toList();
    List<PluginInfo> mentions =
        core.getRequestHandlers().getRegistry().values().stream()
            .map(PluginBag.PluginHolder::getPluginInfo)
            .filter(this::isMentionedBy)
            .toList();
    mentions.forEach(this::settleLists);

    SearchRoutes routes = new SearchRoutes(core, null);
    boolean everywhere = groups.isEmpty() && mentions.isEmpty();
    boolean select = groups.stream().anyMatch(group -> group.matchPath(SearchRoutes.SELECT));
    List<String> without = new ArrayList<>();
    for (HandlerRules rules : routes.all()) {
      PluginBag.PluginHolder<SolrRequestHandler> holder =
          Objects.requireNonNull(core.getRequestHandlers().getRegistry().get(rules.name()));
      PluginInfo info = holder.getPluginInfo();
      if (info == null || info.initArgs == null || isMentionedBy(info)) {
        continue;
      }
      if (everywhere
          || groups.stream().anyMatch(group -> applies(group, info))
          || (select && routes.isReachedThroughSelect(rules))) {
        append(ownSettings(holder));
      } else if (!core.getImplicitHandlers().contains(info)) {
        without.add(rules.name());
      }
    }
    return without;
  }

  private static boolean applies(InitParams group, PluginInfo handler) {
    String named = handler.attributes.getOrDefault(InitParams.TYPE, "");
    return group.matchPath(handler.name) || StrUtils.splitSmart(named, ',').contains(group.name);
  }

  private boolean isMentionedBy(@Nullable PluginInfo info) {
    return info != null
        && info.initArgs != null
        && Stream.of(ALL, FIRST, LAST)
            .anyMatch(key -> names(info.initArgs, key).contains(component));
  }

  /** Solr refuses a handler with a whole list and a partial one, as {@code initParams} can add. */
  private void settleLists(PluginInfo handler) {
    NamedList<Object> settings = handler.initArgs;
    if (settings.get(ALL) != null) {
      for (String key : List.of(FIRST, LAST)) {
        if (names(settings, key).equals(List.of(component))) {
          settings.remove(key);
        }
      }
    }
  }

  /** The settings of Solr's implicit handlers, such as {@code /get}, are shared by all cores. */
  private NamedList<Object> ownSettings(PluginBag.PluginHolder<SolrRequestHandler> holder) {
    PluginInfo info = holder.getPluginInfo();
    if (!core.getImplicitHandlers().contains(info)) {
      return info.initArgs;
    }
    NamedList<Object> copy = info.initArgs.clone();
    if (holder.get() instanceof SearchHandler handler) {
      handler.init(copy);
    }
    return copy;
  }

  /** Replaces the list, which other handlers may share. */
  private void append(NamedList<Object> settings) {
    String key = settings.get(ALL) != null ? ALL : LAST;
    List<Object> longer = new ArrayList<>(names(settings, key));
    longer.add(component);
    settings.remove(key);
    settings.add(key, longer);
  }

  private static List<?> names(NamedList<?> settings, String key) {
    return settings.get(key) instanceof List<?> names ? names : List.of();
  }
}
