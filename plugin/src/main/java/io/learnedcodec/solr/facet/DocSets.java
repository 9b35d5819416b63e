// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import io.learnedcodec.solr.filter.Filters;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.search.Query;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/** Finds the sets of documents that a request's facets count, and that their buckets stand for. */
final class DocSets {
  private final Filters filters;
  private final ResponseBuilder rb;
  private final SolrIndexSearcher searcher;
  private final Map<List<Query>, DocSet> afterExclusions = new HashMap<>();

  DocSets(Filters filters, ResponseBuilder rb) {
    this.filters = filters;
    this.rb = rb;
    this.searcher = rb.req.getSearcher();
  }

  /** Builds the sets that the filter cache lacks, faster than Solr would when it looks for them. */
  void cache(List<Query> queries) throws IOException {
    filters.cache(rb, queries);
  }

  /** Returns the number of documents in {@code docs} that match. */
  int count(Query query, DocSet docs) throws IOException {
    if (docs.size() > 0) {
      cache(List.of(query));
    }
    return searcher.numDocs(query, docs);
  }

  /** Returns the documents in {@code docs} that match. */
  DocSet subset(Query query, DocSet docs) throws IOException {
    cache(List.of(query));
    return searcher.getDocSet(query, docs);
  }

  /** Returns the documents that match all the queries. */
  DocSet matchingAll(List<Query> queries) throws IOException {
    cache(queries);
    return searcher.getDocSet(queries);
  }

  /** Returns the query by which Solr tells the documents that have a value in the field. */
  static Query hasValue(SchemaField field) {
    return field.getType().getRangeQuery(null, field, null, null, false, false);
  }

  /**
   * Returns the request's matches without the query and filters that have one of these tags, or
   * null if none has.
   *
   * @param buckets the queries of the buckets that the facet is nested in
   */
  @Nullable DocSet excluding(List<String> tags, List<Query> buckets) throws IOException {
    Set<Query> excluded = QueryUtils.getTaggedQueries(rb.req, tags);
    if (excluded.isEmpty()) {
      return null;
    }
    List<Query> queries = new ArrayList<>();
    queries.add(rb.getQuery());
    if (rb.getFilters() != null) {
      queries.addAll(rb.getFilters());
    }
    queries.removeIf(excluded::contains);
    if (!buckets.isEmpty()) {
      queries.addAll(buckets);
      return matchingAll(queries);
    }
    // Facets that exclude the same filters share one set, and so what is known about it.
    DocSet docs = afterExclusions.get(queries);
    if (docs == null) {
      docs = matchingAll(queries);
      afterExclusions.put(queries, docs);
    }
    return docs;
  }

  /** Does what {@code SimpleFacets.computeDocSet} does, unless {@link #truncatesGroups}. */
  DocSet excluding(List<String> tags, DocSet matches) throws IOException {
    DocSet docs = excluding(tags, List.of());
    return docs == null ? matches : docs;
  }

  /** Whether facets count only the first document of each group, which Solr has to find. */
  boolean truncatesGroups() {
    return rb.grouping() && rb.getGroupingSpec().isTruncateGroups();
  }
}
