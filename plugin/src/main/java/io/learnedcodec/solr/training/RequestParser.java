// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.compat.LuceneApi;
import io.learnedcodec.querylog.LoggedRequest;
import io.learnedcodec.querylog.SkipReason;
import io.learnedcodec.solr.columns.FilterKeys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.DisMaxParams;
import org.apache.solr.common.params.FacetParams;
import org.apache.solr.common.params.GroupParams;
import org.apache.solr.common.params.MultiMapSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/** Turns a logged request into the queries that the core would run for it. */
final class RequestParser {
  private static final int MAX_CAUSES = 20;

  /** The dismax parameters that only change scores. The same documents match without them. */
  private static final Set<String> BOOSTS = Set.of(DisMaxParams.BQ, DisMaxParams.BF, "boost");

  /**
   * The queries of one request.
   *
   * @param main the query parsed from {@code q}, or null if there is none
   * @param dropped the reason for each filter or boost that was left out of {@code queries}
   * @param filters the filters that Solr would cache
   */
  record Parsed(
      List<Query> queries,
      @Nullable Query main,
      List<SkipException> dropped,
      List<Query> filters,
      Set<FieldUses.Use> uses) {}

  private final SolrCore core;
  private final AllowList allowed;
  private final SearchRoutes routes;
  private final String[] now;

  /**
   * @param nowMillis the value of {@code NOW} in date math; it replaces any {@code NOW} in the log
   */
  RequestParser(SolrCore core, AllowList allowed, SearchRoutes routes, long nowMillis) {
    this.core = core;
    this.allowed = allowed;
    this.routes = routes;
    this.now = new String[] {Long.toString(nowMillis)};
  }

  /**
   * @throws SkipException if the request cannot be parsed, or uses a parser or function that is not
   *     allowed
   */
  Parsed parse(LoggedRequest request) {
    try {
      if (request.kind() == LoggedRequest.Kind.ID_FETCH) {
        return parseIds(new MultiMapSolrParams(params(request)), false);
      }
      boolean bare = request.kind() == LoggedRequest.Kind.BARE;
      HandlerRules rules = routes.find(request.path(), request.param("qt"));
      if (rules == null) {
        throw new SkipException(bare ? SkipReason.NO_QUERY : SkipReason.UNKNOWN_HANDLER);
      }
      SolrParams params = rules.apply(params(request));
      Parsed parsed = rules.runsQuery() ? parseSearch(params) : parseIds(params, true);
      if (bare && parsed.queries.stream().allMatch(RequestParser::isTrivial)) {
        throw new SkipException(SkipReason.NO_QUERY);
      }
      return parsed;
    } catch (SyntaxError | RuntimeException e) {
      throw toSkipException(e);
    } catch (StackOverflowError e) {
      // Brackets in quotes can hide nesting from the limits, and parsers recurse.
      throw new SkipException(SkipReason.TOO_COMPLEX);
    }
  }

  private Map<String, String[]> params(LoggedRequest request) {
    Map<String, String[]> params = new HashMap<>();
    request.params().forEach((name, values) -> params.put(name, values.toArray(String[]::new)));
    params.put(CommonParams.NOW, now);
    return params;
  }

  private Parsed parseIds(SolrParams params, boolean realTimeGet) {
    List<String> ids = SolrLookups.requestedIds(params, realTimeGet);
    return new Parsed(
        SolrLookups.ofIds(core.getLatestSchema(), ids), null, List.of(), List.of(), Set.of());
  }

  private Parsed parseSearch(SolrParams params) throws SyntaxError {
    try (ValidatingRequest request = new ValidatingRequest(core, params, allowed)) {
      // Date fields take NOW and the time zone from the thread's request.
      SolrRequestInfo.setRequestInfo(new SolrRequestInfo(request, new SolrQueryResponse()));
      try {
        List<Query> queries = new ArrayList<>();
        List<Query> cached = new ArrayList<>();
        List<SkipException> dropped = new ArrayList<>();
        Query main = parseMainQuery(request, params, dropped);
        add(main, queries);
        for (String filter : filters(params)) {
          try {
            Query parsed = request.parse(filter, QParserPlugin.DEFAULT_QTYPE, true);
            add(parsed, queries);
            if (parsed != null && FilterKeys.isCached(parsed)) {
              cached.add(parsed);
            }
          } catch (SkipException skip) {
            dropped.add(skip);
          }
        }
        if (queries.isEmpty() && !dropped.isEmpty()) {
          throw dropped.get(0);
        }
        return new Parsed(
            queries, main, dropped, cached, FieldUses.of(params, core.getLatestSchema()));
      } finally {
        SolrRequestInfo.clearRequestInfo();
      }
    }
  }

  private static @Nullable Query parseMainQuery(
      ValidatingRequest request, SolrParams params, List<SkipException> dropped)
      throws SyntaxError {
    String text = params.get(CommonParams.Q);
    String parser = params.get(QueryParsing.DEFTYPE, QParserPlugin.DEFAULT_QTYPE);
    try {
      return request.parse(text, parser, false);
    } catch (SkipException skip) {
      if (skip.reason() != SkipReason.NOT_ALLOWED || !request.removeParams(BOOSTS)) {
        throw skip;
      }
      dropped.add(skip);
      return request.parse(text, parser, false);
    }
  }

  /**
   * Returns the filter, facet and group queries without duplicates. A shard's log line already has
   * the handler's appends, and applying the handler's rules adds them a second time.
   */
  private static Set<String> filters(SolrParams params) {
    Set<String> filters = new LinkedHashSet<>(values(params, CommonParams.FQ));
    if (params.getBool(FacetParams.FACET, false)) {
      filters.addAll(values(params, FacetParams.FACET_QUERY));
    }
    if (params.getBool(GroupParams.GROUP, false)) {
      filters.addAll(values(params, GroupParams.GROUP_QUERY));
    }
    filters.removeIf(String::isBlank);
    return filters;
  }

  /** Returns all values of a parameter, or an empty list. */
  static List<String> values(SolrParams params, String name) {
    String[] values = params.getParams(name);
    return values == null ? List.of() : Arrays.asList(values);
  }

  private static void add(@Nullable Query query, List<Query> queries) {
    if (query != null) {
      queries.addAll(SolrLookups.of(query));
    }
  }

  private static boolean isTrivial(Query query) {
    return query instanceof MatchAllDocsQuery
        || query instanceof MatchNoDocsQuery
        || (query instanceof BooleanQuery bool
            && bool.clauses().stream().allMatch(clause -> isTrivial(LuceneApi.query(clause))));
  }

  private static SkipException toSkipException(Exception failure) {
    Throwable cause = failure;
    for (int i = 0; cause != null && i < MAX_CAUSES; i++, cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof SkipException skip) {
        return skip;
      } else if (cause instanceof TooComplexToDeterminizeException
          || cause instanceof IndexSearcher.TooManyClauses
          || message.startsWith("Infinite Recursion")) {
        return new SkipException(SkipReason.TOO_COMPLEX);
      } else if (message.startsWith("undefined field")) {
        return new SkipException(SkipReason.UNKNOWN_FIELD);
      }
    }
    return new SkipException(SkipReason.INVALID_QUERY);
  }
}
