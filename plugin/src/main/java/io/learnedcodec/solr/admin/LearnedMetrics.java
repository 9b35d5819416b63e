// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.admin;

import io.learnedcodec.solr.compat.Gauges;
import io.learnedcodec.solr.refresh.StatusReport;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The handler's gauges. Reading one never touches the index.
 *
 * @lucene.internal
 */
public final class LearnedMetrics {
  private final Gauges gauges;
  private final Supplier<@Nullable CoreServices> services;

  private LearnedMetrics(Gauges gauges, Supplier<@Nullable CoreServices> services) {
    this.gauges = gauges;
    this.services = services;
  }

  /**
   * Registers the gauges. Solr may read them before the core has loaded, and the supplier returns
   * null until then.
   */
  public static void register(Gauges gauges, Supplier<@Nullable CoreServices> services) {
    LearnedMetrics metrics = new LearnedMetrics(gauges, services);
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
    gauges.add(
        name,
        () -> {
          CoreServices core = services.get();
          return core == null ? null : figure.apply(core);
        });
  }
}
