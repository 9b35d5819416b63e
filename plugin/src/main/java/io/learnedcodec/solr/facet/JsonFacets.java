// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.Query;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/** The facets that are nested in each bucket of another. */
final class JsonFacets {
  static final String PROCESS_EMPTY = "processEmpty";
  static final String COUNT = "count";

  /** Whether the facets are answered in a bucket without documents too. */
  final boolean processEmpty;

  private final FacetRun run;
  private final Map<String, JsonFacet> facets = new LinkedHashMap<>();

  JsonFacets(FacetRun run, JsonArgs args) throws SyntaxError {
    this.run = run;
    this.processEmpty = args.flag(PROCESS_EMPTY, false);
    for (Map.Entry<String, Object> entry : args.map().entrySet()) {
      if (!entry.getKey().equals(PROCESS_EMPTY)) {
        facets.put(entry.getKey(), JsonFacet.parse(run, entry.getValue()));
      }
    }
  }

  boolean isEmpty() {
    return facets.isEmpty();
  }

  boolean canLeaveDomain() {
    return facets.values().stream().anyMatch(JsonFacet::canLeaveDomain);
  }

  /**
   * Adds the count and the facets of the documents in {@code domain} that match {@code query}.
   *
   * @param query null for all of the domain
   * @param outer the queries of the buckets around this one
   */
  void fill(NamedList<Object> bucket, @Nullable Query query, DocSet domain, List<Query> outer)
      throws IOException, SyntaxError {
    if (isEmpty() && query != null) {
      bucket.add(COUNT, (long) run.sets.count(query, domain));
      return;
    }
    DocSet docs = query == null ? domain : run.sets.subset(query, domain);
    bucket.add(COUNT, (long) docs.size());
    addTo(bucket, query, docs, outer);
  }

  /** Adds the facets of a bucket whose documents are known. */
  void addTo(NamedList<Object> bucket, @Nullable Query query, DocSet docs, List<Query> outer)
      throws IOException, SyntaxError {
    List<Query> buckets = new ArrayList<>(outer);
    if (query != null) {
      buckets.add(0, query);
    }
    for (Map.Entry<String, JsonFacet> facet : facets.entrySet()) {
      NamedList<Object> answer = facet.getValue().answerIn(docs, buckets, processEmpty);
      if (answer != null) {
        bucket.add(facet.getKey(), answer);
      }
    }
  }
}
