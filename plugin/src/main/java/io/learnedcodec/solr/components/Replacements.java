// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.components;

import io.learnedcodec.solr.facet.CountingFacetComponent;
import io.learnedcodec.solr.facet.CountingFacetModule;
import io.learnedcodec.solr.query.EvaluatingComponent;
import java.util.List;
import org.apache.solr.core.PluginBag;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.FacetComponent;
import org.apache.solr.handler.component.QueryComponent;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.search.facet.FacetModule;
import org.apache.solr.util.plugin.SolrCoreAware;

/**
 * Replaces Solr's own search components with learned ones.
 *
 * <p>This works while a core loads, because a search handler looks its components up by name at its
 * first request, and Solr holds back even the warming queries until every plugin has been informed.
 *
 * @lucene.internal
 */
public final class Replacements {
  static final List<Replacement> ALL =
      List.of(
          new Replacement(
              QueryComponent.COMPONENT_NAME,
              QueryComponent.class,
              EvaluatingComponent.class,
              EvaluatingComponent::new),
          new Replacement(
              FacetComponent.COMPONENT_NAME,
              FacetComponent.class,
              CountingFacetComponent.class,
              CountingFacetComponent::new),
          new Replacement(
              FacetModule.COMPONENT_NAME,
              FacetModule.class,
              CountingFacetModule.class,
              CountingFacetModule::new));

  private Replacements() {}

  /**
   * Replaces each component whose class is exactly Solr's own, under whatever name. A subclass
   * stays, since it may change what the component does.
   */
  public static void install(SolrCore core) {
    PluginBag<SearchComponent> components = core.getSearchComponents();
    for (String name : List.copyOf(components.keySet())) {
      for (Replacement replacement : ALL) {
        if (components.isLoaded(name) && components.get(name).getClass() == replacement.stock()) {
          SearchComponent learned = replacement.create().get();
          learned.setName(name);
          if (learned instanceof SolrCoreAware aware) {
            aware.inform(core);
          }
          components.put(name, learned);
        }
      }
    }
  }
}
