// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

import io.learnedcodec.codec.Generation;
import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.solr.admin.Action;
import io.learnedcodec.solr.admin.Coordinator;
import io.learnedcodec.solr.admin.CoreServices;
import io.learnedcodec.solr.admin.HandlerRequests;
import io.learnedcodec.solr.admin.HandlerSettings;
import io.learnedcodec.solr.admin.LearnedMetrics;
import io.learnedcodec.solr.admin.RequestTarget;
import io.learnedcodec.solr.cluster.Peers;
import io.learnedcodec.solr.compat.Gauges;
import io.learnedcodec.solr.compat.MeteredHandler;
import io.learnedcodec.solr.config.Arguments;
import io.learnedcodec.solr.config.ConfigLines;
import io.learnedcodec.solr.profiles.Retention;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Optional;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.ContentStreamBase;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.RawResponseWriter;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.security.AuthorizationContext;
import org.apache.solr.util.plugin.NamedListInitializedPlugin;
import org.apache.solr.util.plugin.SolrCoreAware;
import org.jspecify.annotations.Nullable;

/**
 * Trains, reports and refreshes a core, or in SolrCloud its whole collection.
 *
 * <pre>{@code
 * <requestHandler name="/admin/learned" class="io.learnedcodec.solr.LearnedHandler"/>
 * }</pre>
 *
 * <ul>
 *   <li>{@code GET action=status}: the profile, and how well each field and segment fits it
 *   <li>{@code POST action=train}: learns from the log in the body
 *   <li>{@code POST action=refresh}: rewrites the segments that would gain, and commits
 *   <li>{@code GET} and {@code POST action=profile}: export and import the profile
 *   <li>{@code POST action=reset}: forgets the profile
 * </ul>
 *
 * <p>The status needs the permission {@code config-read}. All else needs {@code config-edit}, the
 * export too, since a profile holds what users searched for.
 */
public final class LearnedHandler extends MeteredHandler
    implements SolrCoreAware, NamedListInitializedPlugin {
  private @Nullable HandlerSettings settings;
  private volatile @Nullable Coordinator coordinator;
  private volatile @Nullable CoreServices services;

  /** If the core has several of these handlers, the path of the one that does the work. */
  private volatile @Nullable String standsFor;

  /** Called by Solr. */
  public LearnedHandler() {}

  @Override
  public void init(NamedList<?> args) {
    // The Config API calls this on a NamedListInitializedPlugin before it stores a change. Once
    // stored, a wrong setting would keep every replica from loading.
    settings = HandlerSettings.from(Arguments.ofPlugin(getClass(), args));
    super.init(args);
    // Answers change while the index does not.
    httpCaching = false;
  }

  @Override
  public void inform(SolrCore core) {
    if (Generation.mismatch().isPresent()) {
      return;
    }
    String first = ConfigLines.handlerPaths(core).stream().findFirst().orElse(getPluginInfo().name);
    if (!first.equals(getPluginInfo().name)) {
      standsFor = first;
      return;
    }
    CoreServices started = CoreServices.start(core, first, Objects.requireNonNull(settings));
    services = started;
    coordinator = new Coordinator(started);
  }

  @Override
  protected void addGauges(Gauges gauges) {
    LearnedMetrics.register(gauges, () -> services);
  }

  @Override
  public Name getPermissionName(AuthorizationContext request) {
    SolrParams params = request.getParams();
    return params != null && Action.of(params) == Action.STATUS && !Action.isFollowing(params)
        ? Name.CONFIG_READ_PERM
        : Name.CONFIG_EDIT_PERM;
  }

  @Override
  public void handleRequest(SolrQueryRequest req, SolrQueryResponse rsp) {
    Optional<String> wrongJar = Generation.mismatch();
    if (wrongJar.isPresent()) {
      rsp.setException(new SolrException(ErrorCode.CONFLICT, wrongJar.get()));
      return;
    }
    if (standsFor != null) {
      req.getCore().getRequestHandler(standsFor).handleRequest(req, rsp);
      return;
    }
    // Comes first, because Solr would expand the macros in a log that it took for parameters.
    Action action = Action.of(req.getOriginalParams());
    try {
      if ((action == Action.TRAIN || action == Action.PROFILE) && HandlerRequests.isPost(req)) {
        HandlerRequests.requireBody(req, rsp);
      }
    } catch (SolrException e) {
      processErrorMetricsOnException(e, metrics);
      rsp.setException(e);
      return;
    }
    super.handleRequest(req, rsp);
  }

  @Override
  public void handleRequestBody(SolrQueryRequest req, SolrQueryResponse rsp)
      throws IOException, InterruptedException {
    // The permission was chosen by the request as it came, so no default may change its action.
    SolrParams sent = req.getOriginalParams();
    Action action = Action.of(sent);
    boolean fromReplica = sent.getBool(ShardParams.IS_SHARD, false);
    if (action == null || (action == Action.SYNC && !fromReplica)) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST,
          "Unknown action '"
              + sent.get(CommonParams.ACTION)
              + "'. Known are: status, train, refresh, profile, reset");
    }
    if (action != Action.STATUS && action != Action.PROFILE) {
      HandlerRequests.requirePost(req, action);
    }
    RequestTarget target = new RequestTarget(req);
    target.requireOwnCollection();
    if (fromReplica) {
      rsp.add(Peers.REPLY, Objects.requireNonNull(services).answer(sent));
      // The coordinator's line stands for these frequent ones.
      rsp.getToLog().clear();
    } else {
      HandlerRequests.rejectUnknownParams(sent, action);
      coordinate(action, target, req, rsp);
      target.describe(rsp.getValues());
    }
  }

  private void coordinate(
      Action action, RequestTarget target, SolrQueryRequest req, SolrQueryResponse rsp)
      throws IOException, InterruptedException {
    Coordinator collection = Objects.requireNonNull(coordinator);
    switch (action) {
      case STATUS -> collection.status(req.getParams(), target.hiddenCollection(), rsp.getValues());
      case REFRESH -> collection.refresh(req.getParams(), rsp.getValues());
      case RESET -> collection.replace(QueryProfile.empty(), rsp.getValues());
      case TRAIN -> {
        try (InputStream log = HandlerRequests.openBody(req)) {
          collection.train(log, req.getParams(), rsp.getValues());
        } catch (SolrException e) {
          if (e.code() != ErrorCode.BAD_REQUEST.code) {
            throw e;
          }
          // Solr logs a thrown exception as an ERROR, but every logs folder has files without
          // searches.
          rsp.setException(e);
        }
      }
      case PROFILE -> {
        if (HandlerRequests.isPost(req)) {
          Retention retention = Objects.requireNonNull(settings).retention();
          collection.replace(HandlerRequests.readProfile(req, retention), rsp.getValues());
        } else {
          sendRaw(ProfileFile.toBytes(collection.export()), req, rsp);
        }
      }
      case SYNC -> throw new AssertionError("only replicas sync");
    }
  }

  private static void sendRaw(byte[] bytes, SolrQueryRequest req, SolrQueryResponse rsp) {
    req.setParams(new ModifiableSolrParams(req.getParams()).set(CommonParams.WT, "raw"));
    rsp.add(
        RawResponseWriter.CONTENT,
        new ContentStreamBase.ByteArrayStream(bytes, "profile", "application/octet-stream"));
  }

  @Override
  public Category getCategory() {
    return Category.ADMIN;
  }

  @Override
  public String getDescription() {
    return "Trains, reports and refreshes the learned codec";
  }
}
