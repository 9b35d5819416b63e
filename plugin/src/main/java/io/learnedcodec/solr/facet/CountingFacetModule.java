// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import io.learnedcodec.solr.control.DebugNotes;
import io.learnedcodec.solr.control.Reason;
import io.learnedcodec.solr.facet.FacetRun.Attempt;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.facet.FacetModule;
import org.apache.solr.util.plugin.SolrCoreAware;
import org.jspecify.annotations.Nullable;

/**
 * Solr's JSON facets with faster counting of terms, ranges and queries.
 *
 * <p>Solr's parsed request is not visible outside its package, so the JSON is read again here,
 * after Solr has validated it. Each top-level facet is served whole or not at all. Solr answers the
 * rest in one go, from a request that holds only those, and the two answers are joined in order.
 *
 * @lucene.internal
 */
public final class CountingFacetModule extends FacetModule implements SolrCoreAware {
  private static final String JSON_KEY = "facet";
  private static final String RESPONSE_KEY = "facets";
  private static final String LABEL = "json.facet";

  /** The parameter that tells a shard what to refine. It is an empty object in the first phase. */
  private static final String SHARD_INFO = "_facet_";

  private volatile @Nullable CoreFacets core;

  /** For {@code LearnedSearchComponent}. */
  public CountingFacetModule() {}

  @Override
  public void inform(SolrCore solrCore) {
    core = CoreFacets.of(solrCore);
  }

  @Override
  public void process(ResponseBuilder rb) throws IOException {
    Object state = getFacetComponentState(rb);
    if (state == null) {
      return;
    }
    FacetRun run = new FacetRun(Objects.requireNonNull(core), rb);
    Reason obstacle = run.obstacle();
    if (obstacle == null) {
      obstacle = obstacleIn(rb);
    }
    rb.rsp.add(
        RESPONSE_KEY,
        obstacle == null ? answer(run) : run.passOn(LABEL, obstacle, () -> solrsAnswer(rb)));
    run.finish();
  }

  private static @Nullable Reason obstacleIn(ResponseBuilder rb) {
    SolrParams params = rb.req.getParams();
    if (rb.req.getJSON() == null || !(rb.req.getJSON().get(JSON_KEY) instanceof Map)) {
      return FacetReason.OPTION.withDetail("facet.version");
    } else if (!params.getBool(CommonParams.CACHE, true)) {
      return FacetReason.OPTION.withDetail(CommonParams.CACHE);
    } else if (params.getBool(ShardParams.IS_SHARD, false)
        && !"{}".equals(params.get(SHARD_INFO))) {
      return FacetReason.LISTED_VALUES;
    }
    return null;
  }

  private NamedList<Object> answer(FacetRun run) throws IOException {
    ResponseBuilder rb = run.rb;
    DocSet docs = rb.getResults().docSet;
    JsonArgs request = new JsonArgs(rb.req.getJSON().get(JSON_KEY));
    boolean processEmpty = request.flag(JsonFacets.PROCESS_EMPTY, false);
    Map<String, Attempt<Optional<Object>>> attempts = new LinkedHashMap<>();
    Map<String, Object> rest = new LinkedHashMap<>(request.map());
    for (String key : request.map().keySet()) {
      if (!key.equals(JsonFacets.PROCESS_EMPTY)) {
        Attempt<Optional<Object>> attempt =
            run.attempt(
                key,
                () ->
                    Optional.ofNullable(
                        JsonFacet.parse(run, request.map().get(key))
                            .answerIn(docs, List.of(), processEmpty)));
        attempts.put(key, attempt);
        if (attempt.isServed() && !run.isChecked()) {
          rest.remove(key);
        }
      }
    }
    long leftToSolr = attempts.keySet().stream().filter(rest::containsKey).count();
    long start = System.nanoTime();
    NamedList<Object> response = new SimpleOrderedMap<>();
    if (leftToSolr == 0) {
      response.add(JsonFacets.COUNT, (long) docs.size());
    } else {
      response = rest.size() == request.map().size() ? solrsAnswer(rb) : solrsAnswer(rb, rest);
    }
    long solrNanos = (System.nanoTime() - start) / Math.max(1, leftToSolr);

    // The count and the statistics come first, and then the facets in the order of the request.
    for (Map.Entry<String, Attempt<Optional<Object>>> entry : attempts.entrySet()) {
      String key = entry.getKey();
      Optional<Object> ours = entry.getValue().value();
      Object value = ours == null ? null : ours.orElse(null);
      if (rest.containsKey(key)) {
        boolean isFacet = JsonFacet.isFacet(request.map().get(key));
        value = isFacet ? removeFacet(response, key) : null;
        run.recordBesideSolr(entry.getValue(), Optional.ofNullable(value), solrNanos);
      } else {
        run.recordServed(entry.getValue());
      }
      if (value != null) {
        response.add(key, value);
      }
    }
    return response;
  }

  /** A facet may be named "count", like the entry that always comes first. */
  private static @Nullable Object removeFacet(NamedList<Object> response, String key) {
    int index = response.indexOf(key, 1);
    return index < 0 ? null : response.remove(index);
  }

  /** Has Solr answer only these facets. */
  private NamedList<Object> solrsAnswer(ResponseBuilder rb, Map<String, Object> facets)
      throws IOException {
    Map<String, Object> json = rb.req.getJSON();
    Map<String, Object> reduced = new LinkedHashMap<>(json);
    reduced.put(JSON_KEY, facets);
    rb.req.setJSON(reduced);
    try {
      super.prepare(rb);
    } finally {
      rb.req.setJSON(json);
    }
    return solrsAnswer(rb);
  }

  @SuppressWarnings("unchecked")
  private NamedList<Object> solrsAnswer(ResponseBuilder rb) throws IOException {
    super.process(rb);
    NamedList<Object> values = rb.rsp.getValues();
    return (NamedList<Object>) values.remove(values.size() - 1);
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
