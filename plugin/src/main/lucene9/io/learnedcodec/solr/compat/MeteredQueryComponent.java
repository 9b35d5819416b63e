// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.compat;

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
  public void initializeMetrics(SolrMetricsContext parent, String scope) {
    super.initializeMetrics(parent, scope);
    String owner = "learned-" + scope.replace('.', '-');
    addGauges(new CoreGauges(solrMetricsContext, getCategory().toString(), owner));
  }
}
