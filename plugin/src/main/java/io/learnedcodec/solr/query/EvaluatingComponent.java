// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import io.learnedcodec.codec.Generation;
import io.learnedcodec.solr.compat.Gauges;
import io.learnedcodec.solr.compat.MeteredQueryComponent;
import io.learnedcodec.solr.compat.SolrApi;
import io.learnedcodec.solr.config.Arguments;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.solr.common.params.CursorMarkParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.response.BasicResultContext;
import org.apache.solr.search.CursorMark;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.QueryResult;
import org.apache.solr.search.SolrCache;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Solr's query component with another way to find the hits. Parsing, the distributed stages and
 * every search that {@link Screen} turns away are the superclass's.
 *
 * @lucene.internal
 */
public abstract class EvaluatingComponent extends MeteredQueryComponent {
  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());

  private static final String CHECK_RATE = "checkRate";

  private final SearchCounts counts = new SearchCounts();
  private final Filters filters = new Filters();
  private final DefaultScoring scoring = new DefaultScoring();
  private final AtomicBoolean hasLoggedFailure = new AtomicBoolean();
  private final boolean fitsLucene = Generation.mismatch().isEmpty();
  private double checkRate;

  /** For the class that configs name. */
  protected EvaluatingComponent() {}

  /** The counts of the core's component, or null if its {@code query} component is another. */
  public static @Nullable NamedList<Object> status(SolrCore core) {
    return core.getSearchComponents().get(COMPONENT_NAME) instanceof EvaluatingComponent component
        ? component.counts.describe()
        : null;
  }

  @Override
  public void init(NamedList<?> args) {
    Generation.mismatch().ifPresent(why -> log.warn("Every search is left to Solr. {}", why));
    checkRate =
        Arguments.ofPlugin(getClass(), args)
            .rejectUnknown(Set.of(CHECK_RATE), key -> false)
            .number(CHECK_RATE, 0, 0, 1);
  }

  @Override
  protected void addGauges(Gauges gauges) {
    counts.register(gauges);
  }

  @Override
  public void process(ResponseBuilder rb) throws IOException {
    if (!fitsLucene || !Screen.searches(rb.req.getParams())) {
      super.process(rb);
      return;
    }
    Outcome outcome = counts.isSwitchedOff() ? Outcome.SWITCHED_OFF : Screen.obstacle(rb, scoring);
    boolean drawn = ThreadLocalRandom.current().nextDouble() < checkRate;
    if (outcome != Outcome.SWITCHED_OFF
        && outcome != Outcome.DISABLED
        && !filters.cacheFor(rb, drawn)) {
      outcome = switchOff(rb, "filter");
    }
    ResultCache cache = outcome == null ? ResultCache.of(rb.req.getSearcher()) : null;
    if (cache != null) {
      outcome = evaluate(rb, new Search(rb, cache), drawn);
    } else {
      super.process(rb);
    }
    outcome = Objects.requireNonNullElse(outcome, Outcome.OTHER_SEARCHER);
    counts.count(outcome);
    DebugNotes.add(rb, outcome);
  }

  private Outcome evaluate(ResponseBuilder rb, Search search, boolean drawn) throws IOException {
    Outcome outcome;
    boolean check;
    try {
      outcome = search.run();
      check = drawn && outcome != Outcome.RESULT_CACHE && !search.result().isPartialResults();
      if (!check) {
        search.fillCaches();
      }
    } catch (ExitableDirectoryReader.ExitingReaderException e) {
      throw e;
    } catch (RuntimeException e) {
      // Mostly the request is at fault, and Solr now fails with its own error.
      super.process(rb);
      if (!hasLoggedFailure.getAndSet(true)) {
        log.warn(
            "Solr answered a search that the evaluator failed on. Later ones are only counted.", e);
      }
      return Outcome.FAILED;
    }
    if (check) {
      return check(rb, search, outcome);
    }
    respond(rb, search.result());
    return outcome;
  }

  /** Answers with Solr's result, and switches off if the evaluator's is another. */
  private Outcome check(ResponseBuilder rb, Search search, Outcome outcome) throws IOException {
    super.process(rb);
    if (QueryLimits.getCurrentLimits().shouldExit()) {
      return outcome;
    }
    counts.countCheck();
    String difference = Difference.between(search.result(), rb);
    return difference == null ? outcome : switchOff(rb, difference);
  }

  /** Also empties the caches, which searches that were not checked have filled. */
  private Outcome switchOff(ResponseBuilder rb, String difference) {
    counts.switchOff(difference);
    SolrIndexSearcher searcher = rb.req.getSearcher();
    Optional.ofNullable(ResultCache.of(searcher)).ifPresent(ResultCache::clear);
    Optional.ofNullable(searcher.getFilterCache()).ifPresent(SolrCache::clear);
    log.error(
        "The evaluator differed from Solr in {}, and is off until the core is reloaded. Solr's"
            + " answer was returned. The request: {}",
        difference,
        rb.req.getParamString());
    return Outcome.SWITCHED_OFF;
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
}
