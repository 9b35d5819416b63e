// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.compat;

import io.opentelemetry.api.common.Attributes;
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
  default void initializeMetrics(SolrMetricsContext parent, Attributes core) {}

  @Override
  default @Nullable SolrMetricsContext getSolrMetricsContext() {
    return null;
  }
}
