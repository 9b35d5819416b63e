// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.compat;

import org.apache.solr.core.SolrInfoBean;
import org.apache.solr.metrics.SolrMetricsContext;
import org.jspecify.annotations.Nullable;

/**
 * A bean that reports no metrics.
 *
 * @lucene.internal
 */
public interface UnmeteredBean extends SolrInfoBean {
  @Override
  default void initializeMetrics(SolrMetricsContext parent, String scope) {}

  @Override
  default @Nullable SolrMetricsContext getSolrMetricsContext() {
    return null;
  }
}
