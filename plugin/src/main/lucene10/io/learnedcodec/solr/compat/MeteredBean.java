// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.compat;

import io.opentelemetry.api.common.Attributes;
import org.apache.solr.core.SolrInfoBean;
import org.apache.solr.metrics.SolrMetricsContext;
import org.jspecify.annotations.Nullable;

/**
 * A bean that reports the gauges of a core's search components.
 *
 * @lucene.internal
 */
public abstract class MeteredBean implements SolrInfoBean {
  private volatile @Nullable SolrMetricsContext context;

  protected MeteredBean() {}

  /** Called when the bean is registered, and again when its core is renamed. */
  protected abstract void addGauges(Gauges gauges);

  @Override
  public void initializeMetrics(SolrMetricsContext parent, Attributes core) {
    SolrMetricsContext child = parent.getChildContext(this);
    context = child;
    addGauges(
        new CoreGauges(
            child,
            core,
            "solr_core_learned_search",
            "What the learned search components have done"));
  }

  @Override
  public @Nullable SolrMetricsContext getSolrMetricsContext() {
    return context;
  }
}
