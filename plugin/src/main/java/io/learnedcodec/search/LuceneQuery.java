// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.function.FunctionScoreQuery;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SynonymQuery;
import org.apache.lucene.search.TermQuery;

/**
 * Copies a rewritten query for Lucene to run. The copy has the same shape, so its scores are added
 * up and rounded alike, but it repeats no work that planning has done. It must not be rewritten.
 */
final class LuceneQuery {
  private final TermLookup lookup;
  private final UnaryOperator<Query> leaves;

  private LuceneQuery(TermLookup lookup, UnaryOperator<Query> leaves) {
    this.lookup = lookup;
    this.leaves = leaves;
  }

  /** A copy that matches and scores as the query does. */
  static Query toSearch(Query query, TermLookup lookup, boolean scores) throws IOException {
    return new LuceneQuery(lookup, leaf -> leaf).copy(query, scores, false);
  }

  /** A copy that scores the query's matches as it does, and must be asked about no others. */
  static Query toScore(Query query, TermLookup lookup, SharedWeights weights, Cursors cursors)
      throws IOException {
    return new LuceneQuery(lookup, leaf -> toScore(leaf, weights, cursors)).copy(query, true, true);
  }

  private static Query toScore(Query leaf, SharedWeights weights, Cursors cursors) {
    if (Queries.isTerm(leaf)) {
      return cursors.gate(leaf, List.of(((TermQuery) leaf).getTerm()), false);
    } else if (leaf instanceof SynonymQuery synonyms) {
      return cursors.gate(weights.standIn(leaf), synonyms.getTerms(), false);
    } else if (Queries.isPhrase(leaf)) {
      return cursors.gate(weights.standIn(leaf), List.of(((PhraseQuery) leaf).getTerms()), true);
    }
    return weights.standIn(leaf);
  }

  /**
   * @param certain whether the clause is known to match every document that it will be asked about
   */
  private Query copy(Query query, boolean scores, boolean certain) throws IOException {
    if (certain && !scores) {
      return new MatchAllDocsQuery();
    } else if (Queries.isTerm(query)) {
      return leaves.apply(lookup.find((TermQuery) query).query());
    } else if (query instanceof BoostQuery boosted) {
      return new BoostQuery(copy(boosted.getQuery(), scores, certain), boosted.getBoost());
    } else if (Queries.isBoolean(query)) {
      return copyBoolean((BooleanQuery) query, scores, certain);
    } else if (query instanceof DisjunctionMaxQuery any) {
      List<Query> clauses = new ArrayList<>();
      for (Query clause : any) {
        clauses.add(copy(clause, scores, false));
      }
      return new DisjunctionMaxQuery(clauses, any.getTieBreakerMultiplier());
    } else if (query instanceof ConstantScoreQuery constant) {
      return new ConstantScoreQuery(copy(constant.getQuery(), false, certain));
    } else if (Queries.isBoosted(query)) {
      FunctionScoreQuery function = (FunctionScoreQuery) query;
      Query inner = copy(function.getWrappedQuery(), scores, certain);
      return new FunctionScoreQuery(inner, function.getSource());
    } else if (Queries.isPhrase(query) && lacksAWord((PhraseQuery) query)) {
      return new MatchNoDocsQuery();
    }
    return leaves.apply(query);
  }

  private Query copyBoolean(BooleanQuery query, boolean scores, boolean certain)
      throws IOException {
    BooleanQuery.Builder copy = new BooleanQuery.Builder();
    int minOptional = query.getMinimumNumberShouldMatch();
    // Counting would open every gate. It changes the rounding only beside a required score.
    if (certain && query.clauses().stream().noneMatch(c -> c.isRequired() && c.isScoring())) {
      minOptional = Math.min(minOptional, 1);
    }
    copy.setMinimumNumberShouldMatch(minOptional);
    for (BooleanClause clause : query) {
      if (!certain || !clause.isProhibited()) {
        copy.add(
            copy(
                LuceneApi.query(clause),
                scores && clause.isScoring(),
                certain && clause.isRequired()),
            LuceneApi.occur(clause));
      }
    }
    return copy.build();
  }

  private boolean lacksAWord(PhraseQuery phrase) throws IOException {
    for (Term word : phrase.getTerms()) {
      if (lookup.find(word).docFreq() == 0) {
        return lookup.hasPositions(phrase.getField());
      }
    }
    return false;
  }
}
