// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.compat;

import com.codahale.metrics.Gauge;
import java.util.function.Supplier;
import org.apache.solr.metrics.SolrMetricsContext;
import org.jspecify.annotations.Nullable;

/**
 * Gauges in a core's Dropwizard registry, named {@code CATEGORY.OWNER.NAME}. Solr's Prometheus
 * writer reads three parts of a name, and fails the whole node's scrape if two agree in those.
 */
final class CoreGauges implements Gauges {
  private final SolrMetricsContext context;
  private final String category;
  private final String owner;

  CoreGauges(SolrMetricsContext context, String category, String owner) {
    this.context = context;
    this.category = category;
    this.owner = owner;
  }

  @Override
  public void add(String name, Supplier<@Nullable Number> figure) {
    Gauge<Object> gauge =
        () -> {
          Number value = figure.get();
          return value == null ? context.nullNumber() : value;
        };
    context.gauge(gauge, true, name, category, owner);
  }
}
