// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.queries.function.FunctionQuery;
import org.apache.lucene.queries.function.FunctionScoreQuery;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SynonymQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.search.similarities.BooleanSimilarity;
import org.apache.lucene.search.similarities.PerFieldSimilarityWrapper;
import org.apache.lucene.search.similarities.Similarity;
import org.jspecify.annotations.Nullable;

/**
 * Turns a query into a tree of {@link Clause}s. It reads nothing from the index's postings or
 * dictionaries, so a query that is declined has cost next to nothing.
 *
 * <p>This is the one place that knows how each class of query is evaluated. A class that has no
 * case here is run by its own Lucene scorer, if {@link KnownClasses} allows that.
 */
final class Planner {
  /**
   * The class of {@link FunctionScoreQuery#boostByValue}'s source, which Lucene does not export.
   */
  private static final Class<?> PRODUCT =
      FunctionScoreQuery.boostByValue(new MatchAllDocsQuery(), DoubleValuesSource.constant(1))
          .getSource()
          .getClass();

  /** How the names of the two classes begin that Lucene rewrites a set of terms to. */
  private static final String MULTI_TERM_WRAPPER = MultiTermQuery.class.getName() + "ConstantScore";

  /** Where a clause stands in the query. */
  private enum Role {
    /** Every match of the whole query matches it. */
    REQUIRED,
    /** It is one alternative of a required disjunction. */
    ALTERNATIVE,
    /** It only adds to the score of the whole query's matches. */
    OPTIONAL,
    /** It is asked only about the documents that a clause beside it lets through. */
    NESTED
  }

  private final IndexSearcher searcher;
  private final SearchContext context;
  private final TermLookup lookup;
  private final FreqBuffer freqBuffer = new FreqBuffer();
  private final CostModel costs;

  Planner(IndexSearcher searcher, SearchContext context, CostModel costs) {
    this.costs = costs;
    this.searcher = searcher;
    this.context = context;
    this.lookup = new TermLookup(searcher, context);
  }

  /**
   * @throws DeclinedException if skipping documents could change the answer
   */
  Clause plan(Query query, boolean needsScores) throws IOException {
    return plan(query, Role.REQUIRED, needsScores, 1);
  }

  /** Classes are compared exactly, since a subclass may mean anything. */
  private Clause plan(Query query, Role role, boolean scores, float boost) throws IOException {
    Class<?> type = query.getClass();
    if (type == TermQuery.class) {
      TermQuery term = (TermQuery) query;
      String field = term.getTerm().field();
      return planTerms(query, field, List.of(lookup.get(term)), role, scores, boost);
    } else if (query instanceof BoostQuery boosted) {
      return plan(boosted.getQuery(), role, scores, boosted.getBoost() * boost);
    } else if (type == BooleanQuery.class) {
      return planBoolean((BooleanQuery) query, role, scores, boost);
    } else if (query instanceof DisjunctionMaxQuery disMax) {
      List<Clause> clauses =
          planAlternatives(disMax.getDisjuncts(), alternativeIn(role), scores, boost);
      return new DisjunctionClause(clauses, 1, disMax.getTieBreakerMultiplier(), scores);
    } else if (query instanceof SynonymQuery synonyms) {
      List<TermLookup.IndexTerm> terms = synonyms.getTerms().stream().map(lookup::get).toList();
      return planTerms(query, synonyms.getField(), terms, role, scores, boost);
    } else if (type == PhraseQuery.class && role == Role.OPTIONAL && scores) {
      return planOptionalPhrase((PhraseQuery) query, boost);
    } else if (query instanceof FunctionScoreQuery function
        && function.getSource().getClass() == PRODUCT) {
      return planBoosted(function, role, scores, boost);
    } else if (type == FunctionQuery.class && scores) {
      KnownClasses.check(query, context);
      return new FunctionClause(new LazyScorer(searcher, query, true, boost), context);
    }
    Clause unscored = planConstant(query);
    if (unscored == null) {
      return planByLucene(query, scores, boost);
    }
    return scores ? new ConstantScoreClause(unscored, boost) : unscored;
  }

  /** Plans the matching of a query that scores all its matches alike, or else returns null. */
  private @Nullable Clause planConstant(Query query) throws IOException {
    SearchContext.CachedMatches cached = context.cachedMatches(query);
    if (cached != null) {
      Clause set =
          cached.bits() == null
              ? scorerClause(query, false, 1)
              : BitSetClause.of(cached.bits(), cached.size());
      set.traits.add(Clause.Trait.CACHED_SET);
      return set;
    } else if (query instanceof ConstantScoreQuery constant) {
      return plan(constant.getQuery(), Role.NESTED, false, 1);
    } else if (query instanceof MatchAllDocsQuery) {
      return BitSetClause.allDocs();
    } else if (query.getClass() == MatchNoDocsQuery.class) {
      return new DisjunctionClause(List.of(), 1, 1, false);
    } else if (query instanceof MultiTermQuery terms && isConstantScore(terms)) {
      Clause clause = new MultiTermClause(terms, context, freqBuffer);
      clause.traits.addAll(KnownClasses.check(query, context));
      return clause;
    } else if (query.getClass().getName().startsWith(MULTI_TERM_WRAPPER)) {
      return planConstant((Query) KnownClasses.operands(query).get(0));
    }
    return null;
  }

  private static boolean isConstantScore(MultiTermQuery query) {
    return query.getRewriteMethod().equals(MultiTermQuery.CONSTANT_SCORE_BLENDED_REWRITE)
        || query.getRewriteMethod().equals(MultiTermQuery.CONSTANT_SCORE_REWRITE);
  }

  private Clause planByLucene(Query query, boolean scores, float boost) {

    Clause clause = scorerClause(query, scores, boost);
    // A range on points comes as a bit set or a list of documents, which is read in bulk.
    boolean isRange = query instanceof PointRangeQuery || query instanceof IndexOrDocValuesQuery;
    clause.traits.add(isRange ? Clause.Trait.BULK_MATCHING : Clause.Trait.PER_DOCUMENT);
    clause.traits.addAll(KnownClasses.check(query, context));
    return clause;
  }

  private Clause scorerClause(Query query, boolean scores, float boost) {
    return new ScorerClause(new LazyScorer(searcher, query, scores, boost), scores, context);
  }

  private List<Clause> planAll(Collection<Query> queries, Role role, boolean scores, float boost)
      throws IOException {
    List<Clause> clauses = new ArrayList<>(queries.size());
    for (Query query : queries) {
      clauses.add(plan(query, role, scores, boost));
    }
    return clauses;
  }

  private List<Clause> planAlternatives(
      Collection<Query> queries, Role role, boolean scores, float boost) throws IOException {
    List<Clause> clauses = planAll(queries, role, scores, boost);
    costs.addAlternatives(clauses);
    return clauses;
  }

  private static Role alternativeIn(Role disjunction) {
    return disjunction == Role.REQUIRED ? Role.ALTERNATIVE : disjunction;
  }

  private Clause planBoolean(BooleanQuery query, Role role, boolean scores, float boost)
      throws IOException {
    Map<Occur, List<Query>> queries = new EnumMap<>(Occur.class);
    for (BooleanClause clause : query) {
      queries
          .computeIfAbsent(LuceneApi.occur(clause), occur -> new ArrayList<>())
          .add(LuceneApi.query(clause));
    }
    List<Query> shouldQueries = queries.getOrDefault(Occur.SHOULD, List.of());
    boolean hasRequired = queries.containsKey(Occur.MUST) || queries.containsKey(Occur.FILTER);
    int minShouldMatch = Math.max(query.getMinimumNumberShouldMatch(), hasRequired ? 0 : 1);
    boolean isDisjunction = shouldQueries.size() == query.clauses().size();
    if (isDisjunction && minShouldMatch == 1) {
      return new DisjunctionClause(
          planAlternatives(shouldQueries, alternativeIn(role), scores, boost), 1, 1, scores);
    }

    boolean isRequired = role == Role.REQUIRED;
    Role mustRole = isRequired ? Role.REQUIRED : Role.NESTED;
    Role shouldRole =
        !isRequired ? Role.NESTED : minShouldMatch > 0 ? Role.ALTERNATIVE : Role.OPTIONAL;
    List<Clause> must =
        planAll(queries.getOrDefault(Occur.MUST, List.of()), mustRole, scores, boost);
    List<Clause> filter =
        planAll(queries.getOrDefault(Occur.FILTER, List.of()), Role.NESTED, false, 1);
    List<Clause> mustNot =
        planAll(queries.getOrDefault(Occur.MUST_NOT, List.of()), Role.NESTED, false, 1);
    DisjunctionClause should = null;
    if (minShouldMatch > 0 || (scores && !shouldQueries.isEmpty())) {
      List<Clause> clauses = planAlternatives(shouldQueries, shouldRole, scores, boost);
      should = new DisjunctionClause(clauses, Math.max(1, minShouldMatch), 1, scores);
    }
    if (needsLucene(must, filter, should, minShouldMatch, scores)) {
      return planByLucene(query, scores, boost);
    } else if (isDisjunction) {
      return Objects.requireNonNull(should);
    } else if (scores && must.isEmpty() && minShouldMatch == 0) {
      // A document that matches only the filters scores 0.
      must.add(new ConstantScoreClause(filter.remove(0), 0));
    }
    Clause excluded = mustNot.isEmpty() ? null : new DisjunctionClause(mustNot, 1, 1, false);
    return new ConjunctionClause(must, filter, should, minShouldMatch > 0, excluded);
  }

  /** Returns whether a boolean query is better left to Lucene's scorer as a whole. */
  private static boolean needsLucene(
      List<Clause> must,
      List<Clause> filter,
      @Nullable Clause should,
      int minShouldMatch,
      boolean scores) {
    // Such a clause is scored as it is matched, where Lucene scores only what all clauses match.
    if (scores
        && must.stream()
                .filter(
                    c -> c instanceof ScorerClause && c.traits.contains(Clause.Trait.PER_DOCUMENT))
                .count()
            > 1) {
      return true;
    }
    List<Clause> required = new ArrayList<>(must);
    required.addAll(filter);
    if (should != null && minShouldMatch > 0) {
      // Lucene rounds such a sum by how many of its optional clauses have a scorer in the segment.
      if (scores
          && !must.isEmpty()
          && must.size() + minShouldMatch > 2
          && should.traits.contains(Clause.Trait.OPENS_UNLIKE_LUCENE)) {
        return true;
      }
      required.addAll(Collections.nCopies(Math.min(2, minShouldMatch), should));
    }
    // Lucene reads a phrase's positions only where the terms of all required clauses meet. Matching
    // one clause after the other would read many more, unless the others are cached filters.
    required.removeIf(
        clause ->
            !clause.traits.contains(Clause.Trait.BULK_MATCHING)
                && !clause.traits.contains(Clause.Trait.PER_DOCUMENT));
    return required.size() > 1
        && required.stream()
            .anyMatch(clause -> clause.traits.contains(Clause.Trait.READS_POSITIONS));
  }

  private Clause planBoosted(FunctionScoreQuery query, Role role, boolean scores, float boost)
      throws IOException {
    Clause inner =
        plan(query.getWrappedQuery(), role == Role.OPTIONAL ? Role.NESTED : role, scores, 1);
    if (!scores) {
      return inner;
    }
    KnownClasses.check(query.getSource(), context);
    return new BoostedClause(inner, query.getSource(), boost, searcher, context);
  }

  private Clause planTerms(
      Query query,
      String field,
      List<TermLookup.IndexTerm> terms,
      Role role,
      boolean scores,
      float boost) {
    if (!scores) {
      return new AnyTermClause(members(terms, false), null, false);
    } else if (!hasBounds(field)) {
      costs.addUnboundedTerm();
      return planByLucene(query, true, boost);
    }
    costs.addScoredTerms(terms);
    boolean isSynonyms = query instanceof SynonymQuery;
    Clause clause =
        new AnyTermClause(
            members(terms, role != Role.NESTED),
            scoring(query, field, boost),
            isSynonyms && !KnownClasses.isUnweighted((SynonymQuery) query));
    if (isSynonyms) {
      clause.traits.add(Clause.Trait.OPENS_UNLIKE_LUCENE);
    }
    return clause;
  }

  private Clause planOptionalPhrase(PhraseQuery phrase, float boost) {
    String field = phrase.getField();
    // On a field without positions, it is Lucene's scorer that raises the error.
    if (phrase.getTerms().length < 2 || !hasBounds(field) || !lookup.hasPositions(field)) {
      return planByLucene(phrase, true, boost);
    }
    KnownClasses.check(phrase, context);
    List<TermLookup.IndexTerm> terms = Arrays.stream(phrase.getTerms()).map(lookup::get).toList();
    costs.addScoredTerms(terms);
    return new OptionalPhraseClause(phrase, members(terms, true), scoring(phrase, field, boost));
  }

  private TermsClause.Scoring scoring(Query query, String field, float boost) {
    return new TermsClause.Scoring(
        lookup, field, boost, new LazyScorer(searcher, query, true, boost));
  }

  private List<TermsClause.Member> members(List<TermLookup.IndexTerm> terms, boolean mayShare) {
    List<TermsClause.Member> members = new ArrayList<>(terms.size());
    for (TermLookup.IndexTerm term : terms) {
      TermCursor cursor =
          mayShare && term.sharedCursor != null ? term.sharedCursor : new TermCursor(freqBuffer);
      if (mayShare) {
        term.sharedCursor = cursor;
      }
      cursor.users++;
      members.add(new TermsClause.Member(term, cursor));
    }
    return members;
  }

  /** Whether the field's scores are known to rise with the frequency and fall with the length. */
  private boolean hasBounds(String field) {
    Similarity similarity = searcher.getSimilarity();
    while (similarity instanceof PerFieldSimilarityWrapper perField) {
      similarity = perField.get(field);
    }
    return similarity.getClass() == BM25Similarity.class
        || similarity.getClass() == BooleanSimilarity.class;
  }
}
