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
 * Adds a search component to the component lists of a core's handlers. If the configuration does
 * not mention the component in any list, it is added to every search handler. Otherwise it is added
 * only where it is mentioned. That includes {@code initParams}, even if the handler has its own
 * list, which Solr would prefer.
 *
 * <p>This class edits the handlers' init args. That works because Solr calls {@code inform} on
 * components before handlers, and a handler reads its lists only in {@code inform}.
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

  /**
   * Adds the component, and returns the search handlers that it was not added to. Call this from
   * the component's {@code inform}.
   */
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
    mentions.forEach(this::removeConflictingLists);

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

  /**
   * Removes a {@code first-components} or {@code last-components} list that holds only this
   * component from a handler that also has {@code components}. {@code initParams} can add such a
   * list, and Solr rejects the combination.
   */
  private void removeConflictingLists(PluginInfo handler) {
    NamedList<Object> settings = handler.initArgs;
    if (settings.get(ALL) != null) {
      for (String key : List.of(FIRST, LAST)) {
        if (names(settings, key).equals(List.of(component))) {
          settings.remove(key);
        }
      }
    }
  }

  /**
   * Returns init args that are safe to modify. Those of implicit handlers, such as {@code /get},
   * are shared by all cores and so are copied.
   */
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

  /** Appends the component to a copy of the list, because other handlers may share the original. */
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
