// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.admin;

import com.codahale.metrics.Gauge;
import io.learnedcodec.solr.refresh.StatusReport;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.solr.metrics.SolrMetricsContext;
import org.jspecify.annotations.Nullable;

/**
 * The handler's gauges. Reading one never touches the index.
 *
 * @lucene.internal
 */
public final class LearnedMetrics {
  private final SolrMetricsContext context;
  private final Supplier<@Nullable CoreServices> services;
  private final String[] path;

  private LearnedMetrics(
      SolrMetricsContext context, Supplier<@Nullable CoreServices> services, String... path) {
    this.context = context;
    this.services = services;
    this.path = path;
  }

  /** Solr may ask for the gauges before the core is complete, while the supplier gives null. */
  public static void register(
      SolrMetricsContext context, Supplier<@Nullable CoreServices> services, String... path) {
    LearnedMetrics metrics = new LearnedMetrics(context, services, path);
    metrics.gauge("profileRequests", core -> Math.round(core.store().profile().requests()));
    metrics.gauge("profileBytes", core -> core.store().profile().ramBytesUsed());
    metrics.gauge("droppedSamples", core -> core.store().live().dropped());
    metrics.gauge("warnings", core -> core.warnings().size());
    metrics.gauge("refreshRunning", core -> core.refresher().isRunning() ? 1 : 0);
    metrics.gauge("refreshedBytes", core -> core.refresher().rewrittenBytes());
    metrics.surveyed("gain", StatusReport::gain);
    metrics.surveyed("staleSegments", StatusReport::staleSegments);
    metrics.surveyed("staleBytes", StatusReport::staleBytes);
    metrics.surveyed("learnedSegments", StatusReport::learnedSegments);
  }

  private void surveyed(String name, Function<StatusReport, Number> figure) {
    gauge(name, core -> Optional.ofNullable(core.latestReport()).map(figure).orElse(null));
  }

  private void gauge(String name, Function<CoreServices, @Nullable Number> figure) {
    Gauge<Object> gauge =
        () -> {
          CoreServices core = services.get();
          Number value = core == null ? null : figure.apply(core);
          return value == null ? context.nullNumber() : value;
        };
    context.gauge(gauge, true, name, path);
  }
}
