// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.LuceneApi;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.function.FunctionScoreQuery;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MultiPhraseQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SynonymQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.search.similarities.BooleanSimilarity;
import org.apache.lucene.search.similarities.PerFieldSimilarityWrapper;
import org.apache.lucene.search.similarities.Similarity;

/** Tells the queries whose meaning this package knows. A subclass may mean anything. */
final class Queries {
  /** Lucene does not export the class. */
  private static final Class<?> PRODUCT =
      FunctionScoreQuery.boostByValue(new MatchAllDocsQuery(), DoubleValuesSource.constant(1))
          .getSource()
          .getClass();

  private Queries() {}

  static boolean isTerm(Query query) {
    return query.getClass() == TermQuery.class;
  }

  static boolean isPhrase(Query query) {
    return query.getClass() == PhraseQuery.class;
  }

  static boolean isBoolean(Query query) {
    return query.getClass() == BooleanQuery.class;
  }

  /** Whether the query multiplies another's score by a function. */
  static boolean isBoosted(Query query) {
    return query instanceof FunctionScoreQuery function
        && function.getSource().getClass() == PRODUCT;
  }

  /**
   * Whether the field's scores are known to rise with frequency, fall with length, and level off.
   */
  static boolean hasBounds(Similarity similarity, String field) {
    Similarity used = similarity;
    while (used instanceof PerFieldSimilarityWrapper perField) {
      used = perField.get(field);
    }
    return used.getClass() == BM25Similarity.class || used.getClass() == BooleanSimilarity.class;
  }

  /**
   * Whether a term whose field passes the test can bring documents in. Terms that only exclude
   * documents do not count.
   */
  static boolean hasTerm(Query query, Predicate<String> fields) {
    if (isTerm(query)) {
      return fields.test(((TermQuery) query).getTerm().field());
    } else if (query instanceof SynonymQuery synonyms) {
      return fields.test(synonyms.getField());
    } else if (query instanceof BoostQuery boosted) {
      return hasTerm(boosted.getQuery(), fields);
    } else if (query instanceof ConstantScoreQuery constant) {
      return hasTerm(constant.getQuery(), fields);
    } else if (isBoosted(query)) {
      return hasTerm(((FunctionScoreQuery) query).getWrappedQuery(), fields);
    } else if (query instanceof DisjunctionMaxQuery any) {
      return any.getDisjuncts().stream().anyMatch(clause -> hasTerm(clause, fields));
    }
    return isBoolean(query)
        && ((BooleanQuery) query)
            .clauses().stream()
                .anyMatch(
                    clause -> !clause.isProhibited() && hasTerm(LuceneApi.query(clause), fields));
  }

  /**
   * Whether the clause's scorer depends on the first document that it sees, and so on what is
   * skipped. A sloppy phrase tells there which of its repeated words are the same word.
   */
  static boolean learnsFromFirstDocument(Query query) {
    List<Term> words = new ArrayList<>();
    if (query instanceof PhraseQuery phrase && phrase.getSlop() > 0) {
      Collections.addAll(words, phrase.getTerms());
    } else if (query instanceof MultiPhraseQuery phrase && phrase.getSlop() > 0) {
      for (Term[] alternatives : phrase.getTermArrays()) {
        Collections.addAll(words, alternatives);
      }
    }
    Set<Term> seen = new HashSet<>();
    return words.size() > 3 && words.stream().filter(w -> !seen.add(w)).distinct().count() > 1;
  }
}
