// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.compat;

import io.opentelemetry.api.common.Attributes;
import java.util.function.Supplier;
import org.apache.solr.core.SolrInfoBean;
import org.apache.solr.metrics.SolrMetricsContext;
import org.jspecify.annotations.Nullable;

/** One OpenTelemetry gauge, whose attribute {@code type} names the figure. */
final class CoreGauges implements Gauges {
  private final SolrMetricsContext context;
  private final Attributes core;
  private final String metric;
  private final String description;

  CoreGauges(SolrMetricsContext context, Attributes core, String metric, String description) {
    this.context = context;
    this.core = core;
    this.metric = metric;
    this.description = description;
  }

  @Override
  public void add(String name, Supplier<@Nullable Number> figure) {
    Attributes attributes = core.toBuilder().put(SolrInfoBean.TYPE_ATTR, name).build();
    // The context keeps a gauge of this form, and closes it with its owner.
    context.observableDoubleGauge(
        metric,
        description,
        measurement -> {
          Number value = figure.get();
          if (value != null) {
            measurement.record(value.doubleValue(), attributes);
          }
        });
  }
}
