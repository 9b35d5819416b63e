// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import io.learnedcodec.codec.Generation;
import io.learnedcodec.search.DeclinedException;
import io.learnedcodec.solr.compat.SolrApi;
import io.learnedcodec.solr.config.Arguments;
import io.learnedcodec.solr.control.ControlSettings;
import io.learnedcodec.solr.control.DebugNotes;
import io.learnedcodec.solr.control.Reason;
import io.learnedcodec.solr.control.SearchControl;
import io.learnedcodec.solr.control.Stage;
import io.learnedcodec.solr.control.StageControl;
import io.learnedcodec.solr.control.StageRun;
import io.learnedcodec.solr.filter.DeclineReason;
import io.learnedcodec.solr.filter.Filters;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.CursorMarkParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.QueryComponent;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.BasicResultContext;
import org.apache.solr.search.CursorMark;
import org.apache.solr.search.DocList;
import org.apache.solr.search.QueryCommand;
import org.apache.solr.search.QueryResult;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.stats.StatsCache;
import org.apache.solr.util.plugin.SolrCoreAware;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Solr's query component, with the evaluator in place of Lucene's search. Parsing, the distributed
 * stages and every search that is passed on are the superclass's.
 *
 * <p>A search goes through these steps, and can be passed on at each of them:
 *
 * <ol>
 *   <li>{@link SearchOptions} looks at its parameters, and the evaluator at its main query.
 *   <li>{@link SearchCaches} looks for its page in the result cache.
 *   <li>{@link Filters} builds the filters that are not cached.
 *   <li>{@link Search} runs it. If {@code checkRate} picks it, so does Solr, whose answer counts.
 * </ol>
 *
 * @lucene.internal
 */
public class EvaluatingComponent extends QueryComponent implements SolrCoreAware {
  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());

  /** What the component shares with the core's other learned components. */
  private record Services(StageControl stage, Filters filters) {}

  private final DefaultScoring scoring = new DefaultScoring();
  private ControlSettings settings = ControlSettings.DEFAULTS;

  /** Null if the jar was built for another Lucene. */
  private volatile @Nullable Services services;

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
    control.stage(Stage.SEARCH, DeclineReason.values());
    services = new Services(control.stage(Stage.SEARCH, SearchReason.values()), Filters.of(core));
  }

  @Override
  public void process(ResponseBuilder rb) throws IOException {
    Services shared = services;
    if (shared == null || !SearchOptions.isSearch(rb.req.getParams())) {
      super.process(rb);
      return;
    }
    long start = System.nanoTime();
    StageRun run = shared.stage.begin(rb);
    Reason reason = new Attempt(rb, run, shared).respond();
    run.record(COMPONENT_NAME, reason, System.nanoTime() - start);
    run.finish();
  }

  /** The handling of one search. Each of its steps returns the reason to count, or null. */
  private final class Attempt {
    private final ResponseBuilder rb;
    private final StageRun run;
    private final Services shared;
    private final SolrIndexSearcher searcher;
    private boolean hasCachedFilters;

    /** The evaluator's or the cache's result, if that is to be the response. */
    private @Nullable QueryResult result;

    /** The evaluator's result, if it is to be compared with Solr's. */
    private @Nullable QueryResult unchecked;

    Attempt(ResponseBuilder rb, StageRun run, Services shared) {
      this.rb = rb;
      this.run = run;
      this.shared = shared;
      this.searcher = rb.req.getSearcher();
    }

    @Nullable Reason respond() throws IOException {
      Reason reason;
      try {
        reason = search();
      } catch (DeclinedException declined) {
        reason = DeclineReason.of(declined);
      } catch (ExitableDirectoryReader.ExitingReaderException limitReached) {
        // Solr's own code lets this one through too when it comes from building a filter.
        throw limitReached;
      } catch (RuntimeException e) {
        // Mostly the request is at fault, and Solr's code now fails with its own error.
        EvaluatingComponent.super.process(rb);
        return run.failed(e);
      }
      if (result != null) {
        addToResponse(rb, result);
        return reason;
      }
      cacheFilters();
      EvaluatingComponent.super.process(rb);
      return unchecked == null ? reason : check(unchecked);
    }

    private @Nullable Reason search() throws IOException {
      if (run.obstacle() != null) {
        return run.obstacle();
      }
      // A filter can hold a score, so this comes first even if the search is passed on.
      chooseStatistics(rb.req);
      Reason obstacle = SearchOptions.obstacle(rb, scoring);
      if (obstacle != null) {
        return obstacle;
      }
      QueryCommand command = rb.createQueryCommand();
      command.setDistribStatsDisabled(rb.isDistribStatsDisabled());
      SearchCaches caches = SearchCaches.of(searcher, command);
      if (caches == null) {
        return SearchReason.OTHER_SEARCHER;
      }
      Search search =
          new Search(searcher, command, caches.depth(), shared.filters.context(searcher));
      obstacle = search.obstacle();
      if (obstacle != null) {
        return obstacle;
      }
      DocList page = caches.cachedPage();
      if (page != null) {
        result = resultOf(page, command);
        return SearchReason.RESULT_CACHE;
      }
      cacheFilters();
      if (run.obstacle() != null) {
        // The check of a filter has just failed.
        return run.obstacle();
      }
      Search.Found found = search.run();
      if (run.shouldCheck() && !found.result().isPartialResults()) {
        unchecked = found.result();
      } else {
        caches.put(found);
        result = found.result();
      }
      return null;
    }

    private void cacheFilters() throws IOException {
      if (!hasCachedFilters) {
        hasCachedFilters = true;
        shared.filters.cache(rb, rb.getFilters());
      }
    }

    /** Beside a cached page, Solr finds the matches by caching the main query like a filter. */
    private QueryResult resultOf(DocList page, QueryCommand command) throws IOException {
      QueryResult cached = new QueryResult();
      cached.setDocList(page);
      if (command.isNeedDocSet()) {
        cacheFilters();
        List<Query> queries = new ArrayList<>(List.of(command.getQuery()));
        shared.filters.cache(rb, queries);
        if (command.getFilterList() == null) {
          cached.setDocSet(searcher.getDocSet(command.getQuery()));
        } else {
          queries.addAll(command.getFilterList());
          cached.setDocSet(searcher.getDocSet(queries));
        }
      }
      return cached;
    }

    /**
     * Compares with the result that Solr has put into the response, unless a limit cut it short.
     */
    private @Nullable Reason check(QueryResult ours) {
      if (Difference.isPartial(rb)) {
        return null;
      }
      run.countCheck();
      String difference = Difference.between(ours, rb);
      return difference == null ? null : run.switchOff(difference);
    }
  }

  /** Makes the searcher score by the statistics of all shards, if the request brings those. */
  private static void chooseStatistics(SolrQueryRequest request) {
    StatsCache statistics = request.getSearcher().getStatsCache();
    int purpose = request.getParams().getInt(ShardParams.SHARDS_PURPOSE, 0);
    if ((purpose & ShardRequest.PURPOSE_SET_TERM_STATS) != 0) {
      statistics.receiveGlobalStats(request);
    }
    request.getContext().put(SolrIndexSearcher.STATS_SOURCE, statistics.get(request));
  }

  private void addToResponse(ResponseBuilder rb, QueryResult result) throws IOException {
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
