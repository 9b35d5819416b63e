// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.function.FunctionScoreQuery;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.SynonymQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Turns a rewritten query into nodes. */
final class Planner {
  /** What a clause's matches are needed for. */
  private enum Role {
    /** Every match of the query matches it. */
    DECISIVE,
    /** It helps to decide what matches. */
    EXACT,
    /** It only adds to the score, so taking it to match too much merely loosens a bound. */
    OPTIONAL;

    Role amongOthers() {
      return this == DECISIVE ? EXACT : this;
    }
  }

  private final IndexSearcher searcher;
  private final TermLookup lookup;
  private final SharedWeights weights;
  private final Cached cached;
  private final Window window;
  private final int maxDoc;
  private final Cursors cursors;
  private boolean needsEveryDocument;

  Planner(
      IndexSearcher searcher,
      TermLookup lookup,
      SharedWeights weights,
      Cached cached,
      Window window) {
    this.searcher = searcher;
    this.lookup = lookup;
    this.weights = weights;
    this.cached = cached;
    this.window = window;
    this.cursors = new Cursors(lookup, window);
    this.maxDoc = searcher.getIndexReader().maxDoc();
  }

  /** The query's tree, or null if skipping documents could change the answer. */
  @Nullable Node plan(Query query, boolean scores) throws IOException {
    Node root = plan(query, Role.DECISIVE, scores, 1);
    return needsEveryDocument ? null : root;
  }

  /** Those of the planned tree. */
  Cursors cursors() {
    return cursors;
  }

  private Node plan(Query query, Role role, boolean scores, float boost) throws IOException {
    if (query instanceof BoostQuery boosted) {
      return plan(boosted.getQuery(), role, scores, boosted.getBoost() * boost);
    } else if (Queries.isBoolean(query)) {
      return planBoolean((BooleanQuery) query, role, scores, boost);
    } else if (query instanceof DisjunctionMaxQuery any) {
      List<Node> clauses = new ArrayList<>();
      for (Query clause : any) {
        clauses.add(plan(clause, role.amongOthers(), scores, boost));
      }
      return new DisMaxNode(window, clauses, any.getTieBreakerMultiplier());
    } else if (query instanceof ConstantScoreQuery constant) {
      Node inner = plan(constant.getQuery(), role, false, 1);
      return scores ? new ConstantNode(inner, boost) : inner;
    } else if (query instanceof MatchAllDocsQuery) {
      return new ConstantNode(new SetNode(window, null, maxDoc, maxDoc), boost);
    } else if (Queries.isBoosted(query)) {
      FunctionScoreQuery function = (FunctionScoreQuery) query;
      Node inner = plan(function.getWrappedQuery(), role, scores, 1);
      return scores ? new BoostedNode(inner, function.getSource().rewrite(searcher), boost) : inner;
    }
    return planLeaf(query, role, scores, boost);
  }

  private Node planBoolean(BooleanQuery query, Role role, boolean scores, float boost)
      throws IOException {
    int minOptional = query.getMinimumNumberShouldMatch();
    if (query.clauses().stream().noneMatch(BooleanClause::isRequired)) {
      minOptional = Math.max(1, minOptional);
    }
    BooleanNode.Clauses clauses =
        new BooleanNode.Clauses(
            new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (BooleanClause clause : query) {
      Query inner = LuceneApi.query(clause);
      switch (LuceneApi.occur(clause)) {
        case MUST -> clauses.must().add(plan(inner, role, scores, boost));
        case FILTER -> clauses.filter().add(plan(inner, role, false, boost));
        case MUST_NOT -> clauses.mustNot().add(plan(inner, Role.EXACT, false, boost));
        case SHOULD -> {
          if (minOptional > 0) {
            clauses.should().add(plan(inner, role.amongOthers(), scores, boost));
          } else if (scores) {
            clauses.should().add(plan(inner, Role.OPTIONAL, true, boost));
          }
        }
      }
    }
    return new BooleanNode(window, clauses, minOptional, role == Role.DECISIVE);
  }

  private Node planLeaf(Query query, Role role, boolean scores, float boost) throws IOException {
    needsEveryDocument |= Queries.learnsFromFirstDocument(query);
    long estimate = query instanceof MatchNoDocsQuery ? 0 : maxDoc;
    if (Queries.isTerm(query)) {
      String field = ((TermQuery) query).getTerm().field();
      TermLookup.Found term = lookup.find((TermQuery) query);
      if (!scores || hasBounds(field)) {
        return planSynonyms(field, List.of(cursors.of(term)), scores, boost);
      }
      estimate = term.docFreq();
    } else if (query instanceof SynonymQuery synonyms) {
      if (!scores || hasBounds(synonyms.getField())) {
        return planSynonyms(synonyms.getField(), cursors.of(synonyms.getTerms()), scores, boost);
      }
    } else if (Queries.isPhrase(query)) {
      PhraseQuery phrase = (PhraseQuery) query;
      // Lucene refuses a phrase without positions, even if nothing else matches.
      needsEveryDocument |= !lookup.hasPositions(phrase.getField());
      if (role == Role.OPTIONAL && scores && hasBounds(phrase.getField())) {
        return planPhrase(phrase, boost);
      }
      for (Term word : phrase.getTerms()) {
        estimate = Math.min(estimate, lookup.find(word).docFreq());
      }
    } else if (role == Role.DECISIVE
        && (query instanceof IndexOrDocValuesQuery || query instanceof PointRangeQuery)) {
      estimate = estimateFromTrees(query);
    } else if (!scores) {
      Cached.Matches set = cached.matches(query);
      if (set != null && set.bits() != null) {
        return new SetNode(window, set.bits(), set.size(), maxDoc);
      }
      estimate = set == null ? estimate : set.size();
    }
    ScoreMode mode = scores ? ScoreMode.COMPLETE : ScoreMode.COMPLETE_NO_SCORES;
    return new ScorerNode(window, weights, new SharedWeights.Key(query, mode, boost), estimate);
  }

  /** Points tell their cost without reading a document, so a narrow range can be seen to lead. */
  private long estimateFromTrees(Query range) throws IOException {
    Weight weight = searcher.createWeight(range, ScoreMode.COMPLETE_NO_SCORES, 1);
    long estimate = 0;
    for (LeafReaderContext segment : searcher.getLeafContexts()) {
      ScorerSupplier supplier = weight.scorerSupplier(segment);
      estimate += supplier == null ? 0 : supplier.cost();
    }
    return estimate;
  }

  private boolean hasBounds(String field) {
    return Queries.hasBounds(searcher.getSimilarity(), field);
  }

  /**
   * Synonyms score as one term that is as common as the commonest. Their frequencies add up, each
   * times a weight of at most 1.
   */
  private Node planSynonyms(String field, List<TermCursor> synonyms, boolean scores, float boost) {
    TermsNode.Scoring scoring =
        () -> {
          long docFreq = 0;
          long totalTermFreq = 0;
          for (TermCursor synonym : synonyms) {
            if (synonym.term().docFreq() > 0) {
              TermStatistics statistics = synonym.term().statistics();
              docFreq = Math.max(docFreq, statistics.docFreq());
              totalTermFreq += statistics.totalTermFreq();
            }
          }
          TermStatistics all = new TermStatistics(new BytesRef(), docFreq, totalTermFreq);
          return searcher.getSimilarity().scorer(boost, lookup.statistics(field), all);
        };
    return new TermsNode(window, field, synonyms, false, scores ? synonyms : List.of(), scoring);
  }

  /**
   * Each match of an exact phrase uses up an occurrence of its first word, and each match of a
   * sloppy one an occurrence of some word. The rarest word is no bound: a token that is indexed
   * twice at one position starts two matches.
   */
  private Node planPhrase(PhraseQuery phrase, float boost) throws IOException {
    String field = phrase.getField();
    List<TermCursor> words = cursors.of(Arrays.asList(phrase.getTerms()));
    List<TermCursor> summed = words;
    if (phrase.getSlop() == 0) {
      int[] positions = phrase.getPositions();
      int leading = (int) Arrays.stream(positions).filter(p -> p == positions[0]).count();
      summed = words.subList(0, leading);
    }
    TermsNode.Scoring scoring =
        () -> {
          TermStatistics[] statistics = new TermStatistics[words.size()];
          for (int i = 0; i < statistics.length; i++) {
            statistics[i] = words.get(i).term().statistics();
          }
          return searcher.getSimilarity().scorer(boost, lookup.statistics(field), statistics);
        };
    return new TermsNode(window, field, words, true, summed, scoring);
  }
}
