// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.control;

import io.learnedcodec.solr.compat.Gauges;
import io.learnedcodec.solr.compat.MeteredBean;
import io.learnedcodec.solr.config.PerCore;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.core.SolrConfig;
import org.apache.solr.core.SolrCore;
import org.apache.solr.search.SolrCache;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * The settings, the off switch and the counters that a core's learned search components share.
 *
 * <p>A component asks for its {@link #stage} when it is informed of the core, and starts a {@link
 * StageRun} for each request. If a check in any stage finds an answer that differs from Solr's,
 * every stage is switched off until the core is reloaded, because the stages use each other's
 * results.
 *
 * @lucene.internal
 */
public final class SearchControl extends MeteredBean {
  /** The request parameter that, when false, leaves the whole request to Solr's own code. */
  public static final String ENABLED = "learned.search";

  private static final String NAME = "learnedSearchControl";

  private final Map<Stage, StageControl> stages = new EnumMap<>(Stage.class);
  private final Map<String, Supplier<@Nullable Number>> figures = new LinkedHashMap<>();
  private final List<Runnable> switchOffListeners = new CopyOnWriteArrayList<>();
  private @Nullable Gauges gauges;
  private volatile ControlSettings settings = ControlSettings.DEFAULTS;
  private volatile @Nullable String difference;

  SearchControl() {
    addGauge("switchedOff", () -> isSwitchedOff() ? 1 : 0);
  }

  /** Returns the core's one instance. */
  public static SearchControl of(SolrCore core) {
    return PerCore.get(core, NAME, SearchControl.class, SearchControl::new);
  }

  /** Returns a section for each stage that the core has a component for. */
  public static NamedList<Object> status(SolrCore core) {
    return core.getInfoRegistry().get(NAME) instanceof SearchControl control
        ? control.describe()
        : new SimpleOrderedMap<>();
  }

  /** Adds a component's settings to those that other components have given. */
  public synchronized void configure(ControlSettings more) {
    settings = settings.combine(more);
  }

  /** Returns a stage's control, and adds gauges for those of its reasons that have none yet. */
  public synchronized StageControl stage(Stage stage, Reason[] reasons) {
    StageControl control = stages.computeIfAbsent(stage, key -> new StageControl(this, stage));
    control.declare(CommonReason.values());
    control.declare(reasons);
    return control;
  }

  /** Returns true if the operator has listed this class in {@code trustedClasses}. */
  public boolean trusts(Class<?> type) {
    return settings.trustedClasses().contains(type.getName());
  }

  public boolean isSwitchedOff() {
    return difference != null;
  }

  /** Adds a listener that drops whatever its owner has kept, since that may be wrong. */
  public void onSwitchOff(Runnable listener) {
    switchOffListeners.add(listener);
  }

  /** Adds a gauge, unless there is one of this name. The name must have no dot. */
  public synchronized void addGauge(String name, Supplier<@Nullable Number> figure) {
    if (figures.putIfAbsent(name, figure) == null && gauges != null) {
      gauges.add(name, figure);
    }
  }

  @Override
  protected synchronized void addGauges(Gauges registry) {
    gauges = registry;
    figures.forEach(registry::add);
  }

  ControlSettings settings() {
    return settings;
  }

  /** Also empties Solr's caches, because requests that were not checked have filled them. */
  void switchOff(SolrIndexSearcher searcher, String whatDiffered) {
    difference = whatDiffered;
    switchOffListeners.forEach(Runnable::run);
    if (searcher.getFilterCache() != null) {
      searcher.getFilterCache().clear();
    }
    // The core lists the caches of its current searcher, which may be newer than the request's.
    SolrCore core = searcher.getCore();
    SolrConfig config = core.getSolrConfig();
    Stream.of(config.filterCacheConfig, config.queryResultCacheConfig)
        .filter(Objects::nonNull)
        .map(cache -> core.getInfoRegistry().get(cache.toMap(Map.of()).get(CommonParams.NAME)))
        .forEach(
            bean -> {
              if (bean instanceof SolrCache<?, ?> cache) {
                cache.clear();
              }
            });
  }

  synchronized NamedList<Object> describe() {
    String whatDiffered = difference;
    NamedList<Object> sections = new SimpleOrderedMap<>();
    stages.forEach(
        (stage, control) -> {
          NamedList<Object> section = control.describe();
          section.add("switchedOff", whatDiffered != null);
          if (whatDiffered != null) {
            section.add("difference", whatDiffered);
          }
          sections.add(stage.statusKey, section);
        });
    return sections;
  }

  @Override
  public String getName() {
    return NAME;
  }

  @Override
  public String getDescription() {
    return "What the learned search components have served and passed on";
  }

  @Override
  public Category getCategory() {
    return Category.QUERY;
  }
}
