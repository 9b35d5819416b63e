// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.compat.LuceneApi;
import io.learnedcodec.querylog.LoggedRequest;
import io.learnedcodec.querylog.SkipReason;
import java.util.ArrayList;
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

  /** What the dismax parsers add to a score. The search is the same without them. */
  private static final Set<String> BOOSTS = Set.of(DisMaxParams.BQ, DisMaxParams.BF, "boost");

  /**
   * What a request looks up.
   *
   * @param main the user's own query, if the request has one
   * @param dropped why each filter or boost that is not among the queries was left out
   */
  record Parsed(List<Query> queries, @Nullable Query main, List<Refusal> dropped) {}

  private final SolrCore core;
  private final AllowList allowed;
  private final SearchRoutes routes;
  private final String[] now;

  /**
   * @param nowMillis what {@code NOW} means, whatever the log says
   */
  RequestParser(SolrCore core, AllowList allowed, SearchRoutes routes, long nowMillis) {
    this.core = core;
    this.allowed = allowed;
    this.routes = routes;
    this.now = new String[] {Long.toString(nowMillis)};
  }

  /**
   * @throws Refusal if the request cannot, or may not, be parsed
   */
  Parsed parse(LoggedRequest request) {
    try {
      if (request.kind() == LoggedRequest.Kind.ID_FETCH) {
        return ids(new MultiMapSolrParams(params(request)), false);
      }
      boolean bare = request.kind() == LoggedRequest.Kind.BARE;
      HandlerRules rules = routes.find(request.path(), request.param("qt"));
      if (rules == null) {
        throw new Refusal(bare ? SkipReason.NO_QUERY : SkipReason.UNKNOWN_HANDLER);
      }
      SolrParams params = rules.apply(params(request));
      Parsed parsed = rules.runsQuery() ? search(params) : ids(params, true);
      if (bare && parsed.queries.stream().allMatch(RequestParser::isTrivial)) {
        throw new Refusal(SkipReason.NO_QUERY);
      }
      return parsed;
    } catch (SyntaxError | RuntimeException e) {
      throw refusal(e);
    } catch (StackOverflowError e) {
      // Brackets in quotes can hide nesting from the limits, and parsers recurse.
      throw new Refusal(SkipReason.TOO_COMPLEX);
    }
  }

  private Map<String, String[]> params(LoggedRequest request) {
    Map<String, String[]> params = new HashMap<>();
    request.params().forEach((name, values) -> params.put(name, values.toArray(String[]::new)));
    params.put(CommonParams.NOW, now);
    return params;
  }

  private Parsed ids(SolrParams params, boolean realTimeGet) {
    List<String> ids = Params.ids(params, realTimeGet);
    return new Parsed(SolrLookups.ofIds(core.getLatestSchema(), ids), null, List.of());
  }

  private Parsed search(SolrParams params) throws SyntaxError {
    try (ScreenedRequest request = new ScreenedRequest(core, params, allowed)) {
      // Date fields take NOW and the time zone from the thread's request.
      SolrRequestInfo.setRequestInfo(new SolrRequestInfo(request, new SolrQueryResponse()));
      try {
        List<Query> queries = new ArrayList<>();
        List<Refusal> dropped = new ArrayList<>();
        Query main = main(request, params, dropped);
        add(main, queries);
        for (String filter : filters(params)) {
          try {
            add(request.parse(filter, QParserPlugin.DEFAULT_QTYPE, true), queries);
          } catch (Refusal refusal) {
            dropped.add(refusal);
          }
        }
        if (queries.isEmpty() && !dropped.isEmpty()) {
          throw dropped.get(0);
        }
        return new Parsed(queries, main, dropped);
      } finally {
        SolrRequestInfo.clearRequestInfo();
      }
    }
  }

  private static @Nullable Query main(
      ScreenedRequest request, SolrParams params, List<Refusal> dropped) throws SyntaxError {
    String text = params.get(CommonParams.Q);
    String parser = params.get(QueryParsing.DEFTYPE, QParserPlugin.DEFAULT_QTYPE);
    try {
      return request.parse(text, parser, false);
    } catch (Refusal refusal) {
      if (refusal.reason() != SkipReason.NOT_ALLOWED || !request.drop(BOOSTS)) {
        throw refusal;
      }
      dropped.add(refusal);
      return request.parse(text, parser, false);
    }
  }

  /** A set, because a shard's line shows the handler's appends, and gets them again. */
  private static Set<String> filters(SolrParams params) {
    Set<String> filters = new LinkedHashSet<>(Params.values(params, CommonParams.FQ));
    if (params.getBool(FacetParams.FACET, false)) {
      filters.addAll(Params.values(params, FacetParams.FACET_QUERY));
    }
    if (params.getBool(GroupParams.GROUP, false)) {
      filters.addAll(Params.values(params, GroupParams.GROUP_QUERY));
    }
    filters.removeIf(String::isBlank);
    return filters;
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

  private static Refusal refusal(Exception failure) {
    Throwable cause = failure;
    for (int i = 0; cause != null && i < MAX_CAUSES; i++, cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof Refusal refusal) {
        return refusal;
      } else if (cause instanceof TooComplexToDeterminizeException
          || cause instanceof IndexSearcher.TooManyClauses
          || message.startsWith("Infinite Recursion")) {
        return new Refusal(SkipReason.TOO_COMPLEX);
      } else if (message.startsWith("undefined field")) {
        return new Refusal(SkipReason.UNKNOWN_FIELD);
      }
    }
    return new Refusal(SkipReason.INVALID_QUERY);
  }
}
