// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.search.Query;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.QParser;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/** A JSON facet that only counts, with its domain and the facets nested in its buckets. */
abstract class JsonFacet {
  private static final String EXCLUDE_TAGS = "excludeTags";
  private static final String FILTER = "filter";
  private static final String FUNCTION = "func";
  private static final Set<String> UNSUPPORTED_DOMAINS =
      Set.of("query", "blockParent", "blockChildren", "join", "graph");

  final FacetRun run;
  final JsonFacets nested;
  private final @Nullable List<String> excludeTags;
  private final List<String> filters;

  JsonFacet(FacetRun run, JsonArgs args) throws SyntaxError {
    this.run = run;
    JsonArgs domain = new JsonArgs(args.get("domain"));
    domain.reject(UNSUPPORTED_DOMAINS);
    excludeTags = (domain.get(EXCLUDE_TAGS) == null ? args : domain).list(EXCLUDE_TAGS, true);
    Object filter = domain.get(FILTER);
    filters =
        filter == null
            ? List.of()
            : JsonArgs.strings(FILTER, filter instanceof List<?> list ? list : List.of(filter));
    nested = new JsonFacets(run, new JsonArgs(args.get("facet")));
  }

  /** Whether an entry of a request is a facet, and not a statistic. */
  static boolean isFacet(@Nullable Object json) {
    return json instanceof Map && !FUNCTION.equals(typeOf(new JsonArgs(json)));
  }

  /** A facet is written as <code>{type: t, ...}</code> or as <code>{t: {...}}</code>. */
  private static String typeOf(JsonArgs facet) {
    return facet.map().size() == 1
        ? facet.map().keySet().iterator().next()
        : String.valueOf(facet.text("type"));
  }

  static JsonFacet parse(FacetRun run, @Nullable Object json) throws SyntaxError {
    if (!isFacet(json)) {
      throw new PassOn(FacetReason.STATISTICS);
    }
    JsonArgs facet = new JsonArgs(json);
    String type = typeOf(facet);
    Object args = facet.map().size() == 1 ? facet.get(type) : json;
    return switch (type) {
      case "terms", "field" -> new JsonTermsFacet(run, expand(args, "field"));
      case "query" -> new JsonQueryFacet(run, expand(args, "q"));
      case "range" -> new JsonRangeFacet(run, new JsonArgs(args));
      default -> throw FacetReason.FACET_TYPE.because(type);
    };
  }

  /** A string is short for an object with only the facet's main option. */
  private static JsonArgs expand(@Nullable Object args, String mainOption) {
    return new JsonArgs(args instanceof String ? Map.of(mainOption, args) : args);
  }

  /**
   * Returns the facet's part of the response, or null if Solr leaves it out.
   *
   * @param docs the documents of the bucket that the facet is in
   * @param buckets the queries of that bucket and of those around it
   */
  final @Nullable NamedList<Object> answerIn(DocSet docs, List<Query> buckets, boolean processEmpty)
      throws IOException, SyntaxError {
    if (docs.size() == 0 && !processEmpty && !canLeaveDomain()) {
      return null;
    }
    DocSet domain = excludeTags == null ? null : run.sets.excluding(excludeTags, buckets);
    if (domain == null) {
      domain = docs;
    }
    if (!filters.isEmpty()) {
      List<Query> queries = new ArrayList<>();
      for (String filter : filters) {
        Query query = parseFilter(filter);
        if (query == null) {
          throw FacetReason.OPTION.because(FILTER);
        }
        queries.add(query);
      }
      domain = domain.intersection(run.sets.matchingAll(queries));
    }
    return answer(domain, buckets);
  }

  /** Whether this facet, or one nested in it, may count documents outside its parent's bucket. */
  final boolean canLeaveDomain() {
    return excludeTags != null || nested.canLeaveDomain();
  }

  final @Nullable Query parseFilter(String text) throws SyntaxError {
    QParser parser = QParser.getParser(text, run.rb.req);
    parser.setIsFilter(true);
    return parser.getQuery();
  }

  abstract NamedList<Object> answer(DocSet domain, List<Query> buckets)
      throws IOException, SyntaxError;
}
