// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.compat;

import io.opentelemetry.api.common.Attributes;
import org.apache.solr.handler.component.QueryComponent;
import org.apache.solr.metrics.SolrMetricsContext;

/**
 * A query component with gauges of its own.
 *
 * @lucene.internal
 */
public abstract class MeteredQueryComponent extends QueryComponent {
  protected MeteredQueryComponent() {}

  /** May be called before the core is complete, and again when it is renamed. */
  protected abstract void addGauges(Gauges gauges);

  @Override
  public void initializeMetrics(SolrMetricsContext parent, Attributes core) {
    super.initializeMetrics(parent, core);
    addGauges(
        new CoreGauges(
            solrMetricsContext,
            core,
            "solr_core_learned_search",
            "What the learned query component has done"));
  }
}
