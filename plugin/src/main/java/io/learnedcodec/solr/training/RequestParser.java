// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.querylog.LoggedRequest;
import io.learnedcodec.querylog.Printable;
import io.learnedcodec.querylog.SkipReason;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.CommonParams;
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

  private final SolrCore core;
  private final AllowList allowed;
  private final Map<String, HandlerRules> handlers;
  private final @Nullable HandlerRules fallback;
  private final String[] now;

  /**
   * @param nowMillis what {@code NOW} means, whatever the log says
   * @param fallbackPath the handler for paths that the core lacks, such as a proxy's
   */
  RequestParser(SolrCore core, AllowList allowed, long nowMillis, @Nullable String fallbackPath) {
    this.core = core;
    this.allowed = allowed;
    this.handlers = HandlerRules.of(core);
    this.fallback = fallbackPath == null ? null : handlers.get(fallbackPath);
    this.now = new String[] {Long.toString(nowMillis)};
    if (fallbackPath != null && fallback == null) {
      throw new SolrException(
          SolrException.ErrorCode.BAD_REQUEST,
          Printable.quote(fallbackPath)
              + " is not a search handler of this core, which has "
              + new TreeSet<>(handlers.keySet()));
    }
  }

  /**
   * Returns queries that name everything the request looks up.
   *
   * @throws Refusal if the request cannot, or may not, be parsed
   */
  List<Query> parse(LoggedRequest request) {
    try {
      if (request.kind() == LoggedRequest.Kind.ID_FETCH) {
        return ids(new MultiMapSolrParams(params(request)), false);
      }
      HandlerRules rules = rules(request);
      SolrParams params = rules.apply(params(request));
      List<Query> queries = rules.runsQuery() ? queries(params) : ids(params, true);
      if (request.kind() == LoggedRequest.Kind.BARE
          && queries.stream().allMatch(RequestParser::isTrivial)) {
        throw new Refusal(SkipReason.NO_QUERY);
      }
      return queries;
    } catch (SyntaxError | RuntimeException e) {
      throw new Refusal(reason(e));
    } catch (StackOverflowError e) {
      // Brackets in quotes can hide nesting from the limits, and parsers recurse.
      throw new Refusal(SkipReason.TOO_COMPLEX);
    }
  }

  private HandlerRules rules(LoggedRequest request) {
    HandlerRules rules = handlers.get(request.path());
    if (rules == null && request.path().equals("/select")) {
      rules = handlers.get(request.param("qt"));
    }
    if (rules == null && !core.getRequestHandlers().contains(request.path())) {
      rules = fallback;
    }
    if (rules == null) {
      boolean bare = request.kind() == LoggedRequest.Kind.BARE;
      throw new Refusal(bare ? SkipReason.NO_QUERY : SkipReason.UNKNOWN_HANDLER);
    }
    return rules;
  }

  private Map<String, String[]> params(LoggedRequest request) {
    Map<String, String[]> params = new HashMap<>();
    request.params().forEach((name, values) -> params.put(name, values.toArray(String[]::new)));
    params.put(CommonParams.NOW, now);
    return params;
  }

  private List<Query> ids(SolrParams params, boolean realTimeGet) {
    return SolrLookups.ofIds(core.getLatestSchema(), Params.ids(params, realTimeGet));
  }

  private List<Query> queries(SolrParams params) throws SyntaxError {
    List<Query> queries = new ArrayList<>();
    try (ScreenedRequest request = new ScreenedRequest(core, params, allowed)) {
      // Date fields take NOW and the time zone from the thread's request.
      SolrRequestInfo.setRequestInfo(new SolrRequestInfo(request, new SolrQueryResponse()));
      try {
        String parser = params.get(QueryParsing.DEFTYPE, QParserPlugin.DEFAULT_QTYPE);
        add(request.parse(params.get(CommonParams.Q), parser, false), queries);
        for (String filter : filters(params)) {
          add(request.parse(filter, QParserPlugin.DEFAULT_QTYPE, true), queries);
        }
      } finally {
        SolrRequestInfo.clearRequestInfo();
      }
    }
    return queries;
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
            && bool.clauses().stream().allMatch(clause -> isTrivial(clause.getQuery())));
  }

  private static SkipReason reason(Exception failure) {
    Throwable cause = failure;
    for (int i = 0; cause != null && i < MAX_CAUSES; i++, cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof Refusal refusal) {
        return refusal.reason();
      } else if (cause instanceof TooComplexToDeterminizeException
          || cause instanceof IndexSearcher.TooManyClauses
          || message.startsWith("Infinite Recursion")) {
        return SkipReason.TOO_COMPLEX;
      } else if (message.startsWith("undefined field")) {
        return SkipReason.UNKNOWN_FIELD;
      }
    }
    return SkipReason.INVALID_QUERY;
  }
}
