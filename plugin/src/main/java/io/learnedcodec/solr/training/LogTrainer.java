// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.querylog.LogFormatException;
import io.learnedcodec.querylog.LogLedger;
import io.learnedcodec.querylog.LogSummary;
import io.learnedcodec.querylog.LoggedRequest;
import io.learnedcodec.querylog.QueryLog;
import io.learnedcodec.querylog.ReadOptions;
import io.learnedcodec.querylog.SkipReason;
import io.learnedcodec.solr.columns.FilterKeys;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import org.apache.commons.io.IOUtils;
import org.apache.solr.cloud.ZkController;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.StrUtils;
import org.apache.solr.core.SolrCore;
import org.jspecify.annotations.Nullable;

/**
 * Learns a profile from a log by parsing each request as the core would, without running it.
 *
 * <p>{@link QueryLog} reads the requests from the log. {@link RequestParser} turns each into Lucene
 * queries, and a {@link QueryProfile.Builder} counts the terms and points in those. The core is not
 * changed: the caller adds the result to its profile.
 *
 * @lucene.internal
 */
public final class LogTrainer {
  /** The request parameters that {@link #train} reads. */
  public static final Set<String> OPTIONS =
      Set.of(
          "from",
          "handler",
          "charset",
          "shape",
          "queryColumn",
          "countColumn",
          "params",
          "covered",
          "force",
          CommonParams.NOW);

  private static final long MAX_DRAINED_BYTES = 256 << 20;

  private final SolrCore core;
  private final TrainingSettings settings;

  public LogTrainer(SolrCore core, TrainingSettings settings) {
    this.core = core;
    this.settings = settings;
  }

  /**
   * Reads {@code body} to its end, and learns from the requests that are not yet recorded in {@code
   * seen}.
   *
   * @throws SolrException with status 400 if an option is wrong, or the log is unreadable or holds
   *     no search
   */
  public TrainingResult train(InputStream body, SolrParams options, LogLedger seen)
      throws IOException {
    try {
      return read(body, options, seen);
    } catch (SolrException e) {
      // A client that is still sending would see a broken connection in place of the message.
      IOUtils.skip(body, MAX_DRAINED_BYTES);
      throw e;
    }
  }

  private TrainingResult read(InputStream body, SolrParams options, LogLedger seen)
      throws IOException {
    ReadOptions reading = readOptions(options);
    RequestParser parser =
        new RequestParser(
            core,
            new AllowList(core, settings),
            new SearchRoutes(core, options.get("handler")),
            options.getLong(CommonParams.NOW, System.currentTimeMillis()));
    TrainingNotes notes = new TrainingNotes(core.getLatestSchema());
    QueryProfile.Builder profile = QueryProfile.builder().maxBytes(settings.maxBytes());
    boolean force = options.getBool("force", false);
    LogSummary summary;
    try {
      summary =
          QueryLog.read(
              body,
              reading,
              force ? LogLedger.EMPTY : seen,
              request -> learn(request, parser, profile, notes));
    } catch (LogFormatException e) {
      throw badRequest(String.valueOf(e.getMessage()));
    }
    if (!summary.holdsSearches()) {
      throw badRequest(summary.describeNoSearch());
    }
    // If no request could be used, the log is not recorded in the ledger, so that it can be sent
    // again after the schema or the settings have been fixed.
    boolean counted = summary.usedLines() + summary.skipped(SkipReason.ALREADY_COUNTED) > 0;
    return new TrainingResult(
        profile.build(),
        counted ? seen.merge(summary.ledger()) : seen,
        summary,
        notes.build(summary));
  }

  private static @Nullable SkipReason learn(
      LoggedRequest request,
      RequestParser parser,
      QueryProfile.Builder profile,
      TrainingNotes notes) {
    try {
      int count = (int) Math.min(request.count(), Integer.MAX_VALUE);
      RequestParser.Parsed parsed = parser.parse(request);
      profile.addRequests(parsed.queries(), (double) request.count(), count);
      parsed.filters().forEach(filter -> profile.addFilter(FilterKeys.cacheKeyOf(filter)));
      parsed.uses().forEach(use -> profile.addFieldUse(use.use(), use.field()));
      notes.learned(request, parsed);
      return null;
    } catch (SkipException skip) {
      notes.skipped(skip, request.count());
      return skip.reason();
    }
  }

  private ReadOptions readOptions(SolrParams options) {
    Set<String> names = ownNames();
    for (String list : RequestParser.values(options, "from")) {
      StrUtils.splitSmart(list, ',').forEach(name -> names.add(name.strip()));
    }
    try {
      return ReadOptions.parse(options::get).withNames(names);
    } catch (IllegalArgumentException e) {
      throw badRequest(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Returns the names of the core, its collection and the collection's aliases. An access log has
   * whichever of them the client used.
   */
  private Set<String> ownNames() {
    Set<String> names = new HashSet<>(Set.of(core.getName()));
    String collection = core.getCoreDescriptor().getCollectionName();
    ZkController zk = core.getCoreContainer().getZkController();
    if (collection != null && zk != null) {
      names.add(collection);
      zk.getZkStateReader()
          .getAliases()
          .getCollectionAliasListMap()
          .forEach(
              (alias, collections) -> {
                if (collections.contains(collection)) {
                  names.add(alias);
                }
              });
    }
    return names;
  }

  private static SolrException badRequest(String message) {
    return new SolrException(SolrException.ErrorCode.BAD_REQUEST, message);
  }
}
