// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

import io.learnedcodec.codec.Generation;
import io.learnedcodec.solr.config.Arguments;
import io.learnedcodec.solr.config.ConfigLines;
import io.learnedcodec.solr.live.ComponentLists;
import io.learnedcodec.solr.live.CountingShard;
import io.learnedcodec.solr.live.LiveRequests;
import io.learnedcodec.solr.live.LiveTraffic;
import io.learnedcodec.solr.live.Sample;
import io.learnedcodec.solr.live.Sampler;
import io.learnedcodec.solr.profiles.LearnedCore;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.util.plugin.SolrCoreAware;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Learns from the searches and real-time gets of every handler, or, if any handler or {@code
 * initParams} lists it, of those only. It samples them, and neither waits for anything nor fails a
 * request. The core also needs a {@link LearnedHandler}.
 *
 * <pre>{@code
 * <searchComponent name="learn" class="io.learnedcodec.solr.LearningComponent">
 *   <double name="sampleRate">0.01</double>
 * </searchComponent>
 * }</pre>
 */
public final class LearningComponent extends SearchComponent implements SolrCoreAware {
  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());

  private static final String SAMPLE_RATE = "sampleRate";
  private static final double DEFAULT_SAMPLE_RATE = 0.01;

  private Sampler sampler = new Sampler(DEFAULT_SAMPLE_RATE);
  private volatile @Nullable LiveTraffic traffic;

  /** Called by Solr. */
  public LearningComponent() {}

  @Override
  public void init(NamedList<?> args) {
    Arguments settings =
        Arguments.ofPlugin(getClass(), args).rejectUnknown(Set.of(SAMPLE_RATE), key -> false);
    sampler = new Sampler(settings.number(SAMPLE_RATE, DEFAULT_SAMPLE_RATE, 0, 1));
  }

  @Override
  public void inform(SolrCore core) {
    Optional<String> wrongJar = Generation.mismatch();
    if (wrongJar.isPresent()) {
      log.warn("The component '{}' learns nothing. {}", getName(), wrongJar.get());
      return;
    }
    List<String> without = ComponentLists.join(core, getName());
    List<String> learnedHandlers = ConfigLines.handlerPaths(core);
    if (learnedHandlers.isEmpty()) {
      log.warn(
          "The component '{}' learns nothing without {} in solrconfig.xml.",
          getName(),
          ConfigLines.HANDLER);
      return;
    }
    // The handler reads the samples, so it must not stay lazy.
    core.getRequestHandler(learnedHandlers.get(0));
    if (!without.isEmpty()) {
      log.info(
          "The component '{}' does not learn from {}. It would from every handler if none listed it.",
          getName(),
          without);
    }
    traffic = LearnedCore.of(core).store().live();
  }

  @Override
  public void prepare(ResponseBuilder rb) {
    // A coordinator prepares too, but only a core that processes the request looks anything up.
  }

  @Override
  public void modifyRequest(ResponseBuilder rb, SearchComponent sender, ShardRequest toShards) {
    CountingShard.announce(rb.req, toShards);
  }

  @Override
  public void process(ResponseBuilder rb) {
    LiveTraffic live = traffic;
    double weight = sampler.weigh(System.nanoTime());
    if (live == null || weight == 0) {
      return;
    }
    try {
      Sample sample = LiveRequests.sample(rb, weight);
      if (sample != null) {
        live.offer(sample);
      }
    } catch (RuntimeException | StackOverflowError e) {
      live.drop(e);
    }
  }

  @Override
  public String getDescription() {
    return "Learns a query profile from live requests";
  }
}
