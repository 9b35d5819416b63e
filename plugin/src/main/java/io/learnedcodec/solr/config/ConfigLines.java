// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.config;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.PluginBag;
import org.apache.solr.core.PluginInfo;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.SearchComponent;

/**
 * The lines of solrconfig.xml that install the plugin. The class names are strings here to avoid a
 * cyclic dependency on those classes. They cannot change, because users' configs contain them.
 *
 * @lucene.internal
 */
public final class ConfigLines {
  /** The package of every class that a config or a schema may name. */
  public static final String PACKAGE = "io.learnedcodec.solr.";

  private static final String HANDLER_CLASS = PACKAGE + "LearnedHandler";
  private static final String SEARCH_CLASS = PACKAGE + "LearnedSearchComponent";
  private static final String MERGE_POLICY_CLASS = PACKAGE + "LearnedMergePolicyFactory";

  public static final String CODEC_FACTORY =
      "<codecFactory class=\"" + PACKAGE + "LearnedCodecFactory\"/>";
  public static final String MERGE_POLICY =
      "<mergePolicyFactory class=\"" + MERGE_POLICY_CLASS + "\"/>";
  public static final String SEARCH =
      "<searchComponent name=\"learned\" class=\"" + SEARCH_CLASS + "\"/>";
  public static final String HANDLER =
      "<requestHandler name=\"/admin/learned\" class=\"" + HANDLER_CLASS + "\"/>";

  private ConfigLines() {}

  /**
   * Returns the paths of the core's LearnedHandlers, including lazy ones, sorted so that all
   * replicas agree.
   */
  public static List<String> handlerPaths(SolrCore core) {
    return core.getRequestHandlers().getRegistry().values().stream()
        .map(PluginBag.PluginHolder::getPluginInfo)
        .filter(Objects::nonNull)
        .filter(handler -> handler.cName != null && HANDLER_CLASS.equals(handler.cName.className))
        .map(handler -> handler.name)
        .sorted()
        .toList();
  }

  /** Whether solrconfig.xml or the Config API names LearnedSearchComponent. */
  public static boolean hasSearchComponent(SolrCore core) {
    return core.getSolrConfig().getPluginInfos(SearchComponent.class.getName()).stream()
        .anyMatch(component -> SEARCH_CLASS.equals(component.className));
  }

  /** Whether the config names the merge policy factory, by itself or wrapped in another. */
  public static boolean hasMergePolicy(SolrCore core) {
    PluginInfo factory = core.getSolrConfig().indexConfig.mergePolicyFactoryInfo;
    if (factory == null) {
      return false;
    }
    NamedList<?> settings = factory.initArgs;
    return MERGE_POLICY_CLASS.equals(factory.className)
        || IntStream.range(0, settings.size())
            .mapToObj(settings::getVal)
            .anyMatch(MERGE_POLICY_CLASS::equals);
  }
}
