// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import io.learnedcodec.solr.control.DebugNotes;
import io.learnedcodec.solr.control.Reason;
import java.io.IOException;
import java.util.Objects;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.FacetParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.FacetComponent;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.handler.component.SpatialHeatmapFacets;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.search.facet.FacetDebugInfo;
import org.apache.solr.util.RTimer;
import org.apache.solr.util.plugin.SolrCoreAware;
import org.jspecify.annotations.Nullable;

/**
 * Solr's facet component with faster counting of fields, queries, ranges and pivots.
 *
 * @lucene.internal
 */
public final class CountingFacetComponent extends FacetComponent implements SolrCoreAware {
  /** Where Solr's debug component looks for this component's timings. */
  private static final String DEBUG_KEY = "FacetDebugInfo-nonJson";

  private static final String PIVOT_KEY = "facet_pivot";

  private volatile @Nullable CoreFacets core;

  /** For {@code LearnedSearchComponent}. */
  public CountingFacetComponent() {}

  @Override
  public void inform(SolrCore solrCore) {
    core = CoreFacets.of(solrCore);
  }

  @Override
  public void process(ResponseBuilder rb) throws IOException {
    if (!rb.doFacets) {
      return;
    }
    FacetRun run = new FacetRun(Objects.requireNonNull(core), rb);
    Reason obstacle = run.obstacle();
    if (obstacle == null && !rb.req.getParams().getBool(FacetParams.FACET, true)) {
      super.process(rb); // Another component has turned facets off.
    } else if (obstacle == null) {
      count(run);
    } else {
      run.passOn(COMPONENT_NAME, obstacle, () -> processInSolr(rb));
    }
    run.finish();
  }

  private ResponseBuilder processInSolr(ResponseBuilder rb) throws IOException {
    super.process(rb);
    return rb;
  }

  /** Solr's own method has no way to replace the processors of ranges and pivots. */
  private static void count(FacetRun run) throws IOException {
    ResponseBuilder rb = run.rb;
    CountingFacets facets = new CountingFacets(run);
    RTimer timer = new RTimer();
    FacetDebugInfo debug = new FacetDebugInfo();
    if (rb.isDebug()) {
      rb.req.getContext().put(DEBUG_KEY, debug);
      FacetDebugInfo ofFields = new FacetDebugInfo();
      ofFields.putInfoItem("action", "field facet");
      ofFields.setProcessor(CountingFacets.class.getSimpleName());
      debug.addChild(ofFields);
      facets.setFacetDebugInfo(ofFields);
    }
    NamedList<Object> counts;
    try {
      counts = countAllButPivots(run, facets);
    } catch (IOException e) {
      throw new SolrException(SolrException.ErrorCode.SERVER_ERROR, e);
    } catch (SyntaxError e) {
      throw new SolrException(SolrException.ErrorCode.BAD_REQUEST, e);
    }
    rb.rsp.add(FACET_COUNTS_KEY, counts);
    QueryLimits limits = QueryLimits.getCurrentLimits();
    String[] pivots = rb.req.getParams().getParams(FacetParams.FACET_PIVOT);
    if (!limits.maybeExitWithPartialResults("Faceting counts")
        && pivots != null
        && pivots.length > 0) {
      counts.add(PIVOT_KEY, CountingPivots.answer(run, pivots));
      limits.maybeExitWithPartialResults("Faceting pivots");
    }
    debug.setElapse((long) timer.getTime());
  }

  private static NamedList<Object> countAllButPivots(FacetRun run, CountingFacets facets)
      throws IOException, SyntaxError {
    NamedList<Object> counts = new SimpleOrderedMap<>();
    counts.add(FACET_QUERY_KEY, facets.getFacetQueryCounts());
    counts.add(FACET_FIELD_KEY, facets.getFacetFieldCounts());
    counts.add(FACET_RANGES_KEY, new CountingRanges(run).getFacetRangeCounts());
    counts.add(
        FACET_INTERVALS_KEY,
        inSolr(run, FacetParams.FACET_INTERVAL, facets::getFacetIntervalCounts));
    counts.add(
        SpatialHeatmapFacets.RESPONSE_KEY,
        inSolr(run, FacetParams.FACET_HEATMAP, facets::getHeatmapCounts));
    return counts;
  }

  /** Returns a section that is never served, and records that if the request asks for it. */
  private static Object inSolr(
      FacetRun run, String param, FacetRun.Answer<Object, SyntaxError> section)
      throws IOException, SyntaxError {
    SolrParams params = run.rb.req.getParams();
    return params.get(param) == null
        ? section.get()
        : run.passOn(param, FacetReason.FACET_TYPE.withDetail(param), section);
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
