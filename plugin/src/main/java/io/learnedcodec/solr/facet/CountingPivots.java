// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.solr.common.params.FacetParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.common.util.StrUtils;
import org.apache.solr.handler.component.FacetComponent;
import org.apache.solr.handler.component.PivotFacetProcessor;
import org.apache.solr.handler.component.RangeFacetRequest;
import org.apache.solr.handler.component.StatsField;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/**
 * Serves one {@code facet.pivot}. Besides counting each level faster, it does not find the
 * documents of the last level's values, which Solr does even if nothing is computed from them.
 */
final class CountingPivots extends PivotFacetProcessor {
  /** More filters than this could push each other out of the cache before Solr has used them. */
  private static final int MAX_CACHED = 16;

  private final FacetRun run;
  private final Map<String, FieldFacet> levels = new HashMap<>();

  private CountingPivots(FacetRun run) {
    super(run.rb.req, run.rb.getResults().docSet, run.rb.req.getParams(), run.rb);
    this.run = run;
  }

  /** Returns the {@code facet_pivot} section. */
  static SimpleOrderedMap<List<NamedList<Object>>> answer(FacetRun run, String[] pivots)
      throws IOException {
    SimpleOrderedMap<List<NamedList<Object>>> section = new SimpleOrderedMap<>();
    for (String pivot : pivots) {
      String[] one = {pivot};
      CountingPivots ours = new CountingPivots(run);
      PivotFacetProcessor solrs =
          new PivotFacetProcessor(ours.req, ours.docsOrig, ours.global, ours.rb);
      // A refinement has several entries under one key, so they are added one by one.
      for (Map.Entry<String, List<NamedList<Object>>> entry :
          run.answer(pivot, () -> ours.process(one), () -> solrs.process(one))) {
        section.add(entry.getKey(), entry.getValue());
      }
    }
    return section;
  }

  @Override
  protected DocSet computeDocSet(DocSet matches, List<String> excludeTags)
      throws SyntaxError, IOException {
    return run.sets.truncatesGroups()
        ? super.computeDocSet(matches, excludeTags)
        : run.sets.excluding(excludeTags, matches);
  }

  /** Reads all levels before any is counted, so that little is wasted if one is passed on. */
  @Override
  protected ParsedParams parseParams(String type, String pivot) throws SyntaxError, IOException {
    ParsedParams parsed = super.parseParams(type, pivot);
    for (String field : StrUtils.splitSmart(parsed.facetValue, ",", true)) {
      int minCount = parsed.params.getFieldInt(field, FacetParams.FACET_PIVOT_MINCOUNT, 1);
      FieldFacet level = new FieldFacet(run, field, parsed.params, minCount);
      if (level.causesWarning()) {
        throw FacetReason.OPTION.because(FacetParams.FACET_PIVOT_MINCOUNT);
      }
      levels.put(field, level);
    }
    return parsed;
  }

  @Override
  public NamedList<Integer> getTermCountsForPivots(String field, ParsedParams parsed)
      throws IOException {
    return Objects.requireNonNull(levels.get(field)).count(parsed.docs);
  }

  @Override
  protected List<NamedList<Object>> doPivots(
      NamedList<Integer> counts,
      String field,
      @Nullable String subField,
      Deque<String> laterFields,
      Deque<String> refinedValues,
      ParsedParams parsed,
      List<StatsField> stats,
      List<FacetComponent.FacetBase> queries,
      List<RangeFacetRequest> ranges)
      throws IOException {
    SchemaField schemaField = searcher.getSchema().getField(field);
    int minCount = params.getFieldInt(field, FacetParams.FACET_PIVOT_MINCOUNT, 1);
    if (subField != null || !stats.isEmpty() || !queries.isEmpty() || !ranges.isEmpty()) {
      cacheValues(schemaField, counts, minCount);
      return super.doPivots(
          counts, field, subField, laterFields, refinedValues, parsed, stats, queries, ranges);
    }
    List<NamedList<Object>> buckets = new ArrayList<>(counts.size());
    for (Map.Entry<String, Integer> count : counts) {
      if (count.getValue() >= minCount) {
        NamedList<Object> bucket = new SimpleOrderedMap<>();
        bucket.add("field", field);
        bucket.add("value", count.getKey() == null ? null : toObject(schemaField, count.getKey()));
        bucket.add("count", count.getValue());
        buckets.add(bucket);
      }
    }
    return buckets;
  }

  /** Caches the filters that Solr is about to look up for a level's first values. */
  private void cacheValues(SchemaField field, NamedList<Integer> counts, int minCount)
      throws IOException {
    List<Query> queries = new ArrayList<>();
    for (Map.Entry<String, Integer> count : counts) {
      if (count.getKey() != null && count.getValue() >= minCount && queries.size() < MAX_CACHED) {
        queries.add(field.getType().getFieldTermQuery(null, field, count.getKey()));
      }
    }
    run.sets.cache(queries);
  }

  private static Object toObject(SchemaField field, String text) {
    BytesRefBuilder indexed = new BytesRefBuilder();
    field.getType().readableToIndexed(text, indexed);
    return field.getType().toObject(field, indexed.get());
  }
}
