// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.compat;

import com.codahale.metrics.Gauge;
import java.util.function.Supplier;
import org.apache.solr.metrics.SolrMetricsContext;
import org.jspecify.annotations.Nullable;

/** Gauges in a core's Dropwizard registry, whose names start with a path. */
final class CoreGauges implements Gauges {
  private final SolrMetricsContext context;
  private final String[] path;

  CoreGauges(SolrMetricsContext context, String... path) {
    this.context = context;
    this.path = path;
  }

  @Override
  public void add(String name, Supplier<@Nullable Number> figure) {
    Gauge<Object> gauge =
        () -> {
          Number value = figure.get();
          return value == null ? context.nullNumber() : value;
        };
    context.gauge(gauge, true, name, path);
  }
}
