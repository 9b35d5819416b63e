// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.Query;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/** A JSON facet of the type {@code query}. */
final class JsonQueryFacet extends JsonFacet {
  private final @Nullable Query query;

  JsonQueryFacet(FacetRun run, JsonArgs args) throws SyntaxError {
    super(run, args);
    String text = args.text(args.get("q") == null ? "query" : "q");
    query = text == null ? null : parseFilter(text);
  }

  @Override
  NamedList<Object> answer(DocSet domain, List<Query> buckets) throws IOException, SyntaxError {
    NamedList<Object> bucket = new SimpleOrderedMap<>();
    nested.fill(bucket, query, domain, buckets);
    return bucket;
  }
}
