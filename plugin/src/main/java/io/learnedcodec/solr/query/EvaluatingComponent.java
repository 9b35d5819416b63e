// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import io.learnedcodec.codec.Generation;
import io.learnedcodec.solr.compat.SolrApi;
import io.learnedcodec.solr.config.Arguments;
import io.learnedcodec.solr.control.ControlSettings;
import io.learnedcodec.solr.control.DebugNotes;
import io.learnedcodec.solr.control.Reason;
import io.learnedcodec.solr.control.SearchControl;
import io.learnedcodec.solr.control.Stage;
import io.learnedcodec.solr.control.StageControl;
import io.learnedcodec.solr.control.StageRun;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.Optional;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.solr.common.params.CursorMarkParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.QueryComponent;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.response.BasicResultContext;
import org.apache.solr.search.CursorMark;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.QueryResult;
import org.apache.solr.util.plugin.SolrCoreAware;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Solr's query component with another way to find the hits. Parsing, the distributed stages and
 * every search that {@link Screen} turns away are the superclass's.
 *
 * @lucene.internal
 */
public class EvaluatingComponent extends QueryComponent implements SolrCoreAware {
  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());

  private final Filters filters = new Filters();
  private final DefaultScoring scoring = new DefaultScoring();
  private ControlSettings settings = ControlSettings.DEFAULTS;

  /** Null if the jar was built for another Lucene. */
  private volatile @Nullable StageControl stage;

  public EvaluatingComponent() {}

  @Override
  public void init(NamedList<?> args) {
    settings =
        ControlSettings.from(
            Arguments.ofPlugin(getClass(), args).rejectUnknown(ControlSettings.KEYS, key -> false));
  }

  @Override
  public void inform(SolrCore core) {
    Optional<String> wrongJar = Generation.mismatch();
    if (wrongJar.isPresent()) {
      log.warn("Every search is left to Solr. {}", wrongJar.get());
      return;
    }
    SearchControl control = SearchControl.of(core);
    control.configure(settings);
    stage = control.stage(Stage.SEARCH, Outcome.reasons());
  }

  @Override
  public void process(ResponseBuilder rb) throws IOException {
    StageControl searches = stage;
    if (searches == null || !Screen.searches(rb.req.getParams())) {
      super.process(rb);
      return;
    }
    long start = System.nanoTime();
    StageRun run = searches.begin(rb);
    Reason reason = search(rb, run);
    run.record(COMPONENT_NAME, reason, System.nanoTime() - start);
    run.finish();
  }

  /** Responds to the search, and returns why it was passed on, or null if it was served. */
  private @Nullable Reason search(ResponseBuilder rb, StageRun run) throws IOException {
    Reason obstacle = run.obstacle();
    if (obstacle == null) {
      obstacle = Screen.obstacle(rb, scoring);
      if (!filters.cacheFor(rb, run.shouldCheck())) {
        obstacle = run.switchOff("filter");
      }
    }
    ResultCache cache = obstacle == null ? ResultCache.of(rb.req.getSearcher()) : null;
    if (cache != null) {
      return evaluate(rb, new Search(rb, cache), run);
    }
    super.process(rb);
    return Objects.requireNonNullElse(obstacle, Outcome.OTHER_SEARCHER);
  }

  private @Nullable Reason evaluate(ResponseBuilder rb, Search search, StageRun run)
      throws IOException {
    Outcome outcome;
    boolean check;
    try {
      outcome = search.run();
      check =
          run.shouldCheck()
              && outcome != Outcome.RESULT_CACHE
              && !search.result().isPartialResults();
      if (!check) {
        search.fillCaches();
      }
    } catch (ExitableDirectoryReader.ExitingReaderException e) {
      throw e;
    } catch (RuntimeException e) {
      // Mostly the request is at fault, and Solr now fails with its own error.
      super.process(rb);
      return run.failed(e);
    }
    if (check) {
      return check(rb, search, run, outcome);
    }
    respond(rb, search.result());
    return outcome.reason();
  }

  /** Answers with Solr's result, and switches off if the evaluator's is another. */
  private @Nullable Reason check(ResponseBuilder rb, Search search, StageRun run, Outcome outcome)
      throws IOException {
    super.process(rb);
    if (QueryLimits.getCurrentLimits().shouldExit()) {
      return outcome.reason();
    }
    run.countCheck();
    String difference = Difference.between(search.result(), rb);
    return difference == null ? outcome.reason() : run.switchOff(difference);
  }

  private void respond(ResponseBuilder rb, QueryResult result) throws IOException {
    rb.setResult(result);
    if (SolrApi.withholdsHits()) {
      return;
    }
    rb.rsp.addResponse(new BasicResultContext(rb));
    rb.rsp.getToLog().add("hits", rb.getResults().docList.matches());
    CursorMark next = rb.getNextCursorMark();
    if (next != null && !rb.req.getParams().getBool(ShardParams.IS_SHARD, false)) {
      rb.rsp.add(CursorMarkParams.CURSOR_MARK_NEXT, next.getSerializedTotem());
    }
    doFieldSortValues(rb, rb.req.getSearcher());
    doPrefetch(rb);
  }

  @Override
  public int distributedProcess(ResponseBuilder rb) throws IOException {
    int nextStage = super.distributedProcess(rb);
    DebugNotes.ask(rb);
    return nextStage;
  }

  @Override
  public void handleResponses(ResponseBuilder rb, ShardRequest request) {
    super.handleResponses(rb, request);
    DebugNotes.gather(rb, request);
  }

  @Override
  public String getDescription() {
    return "Runs queries without scoring every match";
  }
}
