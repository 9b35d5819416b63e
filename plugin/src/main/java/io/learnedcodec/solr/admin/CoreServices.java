// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.admin;

import io.learnedcodec.solr.cluster.Peers;
import io.learnedcodec.solr.cluster.ProfileSync;
import io.learnedcodec.solr.columns.CoreColumns;
import io.learnedcodec.solr.components.ComponentReport;
import io.learnedcodec.solr.config.PluginVersion;
import io.learnedcodec.solr.control.SearchControl;
import io.learnedcodec.solr.profiles.LearnedCore;
import io.learnedcodec.solr.profiles.ProfileStore;
import io.learnedcodec.solr.refresh.IndexSurvey;
import io.learnedcodec.solr.refresh.JarRemoval;
import io.learnedcodec.solr.refresh.RefreshOptions;
import io.learnedcodec.solr.refresh.RefreshProgress;
import io.learnedcodec.solr.refresh.Refresher;
import io.learnedcodec.solr.refresh.ReplicaRole;
import io.learnedcodec.solr.refresh.SegmentState;
import io.learnedcodec.solr.refresh.StatusReport;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.core.SolrCore;
import org.jspecify.annotations.Nullable;

/**
 * Creates and owns the services behind one core's request handler, and answers the part of each
 * request that concerns this core.
 *
 * @lucene.internal
 */
public final class CoreServices {
  /** The status key that lists the reasons why a core still needs the plugin's jar. */
  static final String JAR_NEEDED_BY = "jarNeededBy";

  private final SolrCore core;
  private final LearnedCore learned;
  private final HandlerSettings settings;
  private final Peers peers;
  private final ProfileSync sync;
  private final IndexSurvey survey;
  private final Refresher refresher;
  private final Upkeep upkeep;

  private CoreServices(SolrCore core, String handlerPath, HandlerSettings settings) {
    this.core = core;
    this.learned = LearnedCore.of(core);
    this.settings = settings;
    this.peers = new Peers(core, handlerPath, this::answer);
    this.sync = new ProfileSync(learned.store(), peers);
    this.survey = new IndexSurvey(core, learned);
    this.refresher = new Refresher(core, survey, !learned.enabled());
    this.upkeep = new Upkeep(core, sync, survey, refresher, settings);
  }

  /** Starts the services, which run until the core closes. */
  public static CoreServices start(SolrCore core, String handlerPath, HandlerSettings settings) {
    CoreServices services = new CoreServices(core, handlerPath, settings);
    services.learned.beforeClose(services::stop);
    services.store().setRetention(settings.retention());
    if (!ReplicaRole.isSynthetic(core)) {
      services.upkeep.start();
    }
    return services;
  }

  private void stop() {
    upkeep.stop();
    peers.close();
    upkeep.awaitStopped();
    refresher.close();
  }

  /** Answers a call from the core that coordinates a request, which may be this core. */
  public NamedList<Object> answer(SolrParams params) throws IOException {
    Action action = Action.of(params);
    if (action == Action.SYNC) {
      return sync.answer(params);
    } else if (action == Action.STATUS) {
      return status(params.getBool(Action.BRIEF, false));
    } else if (action == Action.REFRESH) {
      return refresh(RefreshOptions.from(params, settings.minGain()));
    }
    throw new SolrException(ErrorCode.BAD_REQUEST, "Replicas do not ask this of each other.");
  }

  private NamedList<Object> refresh(RefreshOptions options) throws IOException {
    return briefReply(
        options.dryRun()
            ? refresher.dryRun(options.minGain(), options.maxBytes())
            : refresher.start(options.minGain(), options.maxBytes(), false));
  }

  /** Returns the brief status, which includes the refresh's warning but no other. */
  private NamedList<Object> briefReply(RefreshProgress progress) {
    NamedList<Object> reply = reply(progress);
    String warning = refresher.warning();
    if (warning != null) {
      reply.add("warnings", List.of(warning));
    }
    return reply;
  }

  private NamedList<Object> reply(RefreshProgress progress) {
    NamedList<Object> reply = new SimpleOrderedMap<>();
    reply.add("profile", store().profile().id());
    reply.add(RefreshProgress.KEY, progress.describe());
    return reply;
  }

  private NamedList<Object> status(boolean brief) throws IOException {
    RefreshProgress progress = refresher.progress();
    NamedList<Object> status = brief ? briefReply(progress) : reply(progress);
    status.addAll(SearchControl.status(core));
    status.add("components", ComponentReport.of(core));
    Optional.ofNullable(CoreColumns.find(core))
        .map(columns -> columns.status(brief))
        .ifPresent(columns -> status.add("columns", columns));
    if (brief) {
      return status;
    }
    SetupChecks.checkForLostProfile(core, store());
    List<SegmentState> segments = survey.current();
    StatusReport report = reportOn(segments);
    status.add("version", PluginVersion.NUMBER);
    status.add("enabled", learned.enabled());
    status.add("pendingRequests", Math.round(store().live().drainQueue()));
    status.add("gain", report.gain());
    status.add("staleSegments", report.staleSegments());
    status.add("staleBytes", report.staleBytes());
    status.add(JAR_NEEDED_BY, JarRemoval.obstacles(core, learned.enabled(), segments));
    status.add("missing", SetupChecks.missing(core, learned));
    status.add("warnings", warnings());
    status.add("notes", store().live().notes());
    status.add("fields", report.fields());
    status.add("segments", report.segments());
    return status;
  }

  List<String> warnings() {
    return Stream.concat(
            Stream.of(store().warning(), refresher.warning()).filter(Objects::nonNull),
            SetupChecks.warnings(core).stream())
        .toList();
  }

  /**
   * Returns a report on the latest {@link IndexSurvey}, or null if there is none yet, and schedules
   * a new survey.
   */
  @Nullable StatusReport latestReport() {
    upkeep.requestSurvey();
    List<SegmentState> segments = survey.latest();
    return segments == null ? null : reportOn(segments);
  }

  private StatusReport reportOn(List<SegmentState> segments) {
    return new StatusReport(segments, refresher.staleness(settings.minGain()));
  }

  SolrCore core() {
    return core;
  }

  HandlerSettings settings() {
    return settings;
  }

  ProfileStore store() {
    learned.followName();
    return learned.store();
  }

  Peers peers() {
    return peers;
  }

  ProfileSync sync() {
    return sync;
  }

  Refresher refresher() {
    return refresher;
  }
}
