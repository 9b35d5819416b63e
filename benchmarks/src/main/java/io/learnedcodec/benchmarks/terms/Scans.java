// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.BytesRef;

/**
 * Operations that enumerate terms. Patterns are made from the words of the timed requests, and are
 * compiled beforehand so that only the dictionary is timed. One step runs them all. Each match has
 * its metadata decoded, as it would for a query.
 */
final class Scans {
  private static final int PATTERNS = 40;

  /** Each of these visits every term. */
  private static final int LEADING_PATTERNS = 6;

  /** The terms that a compiled pattern matches. */
  private interface Pattern {
    TermsEnum matches(Terms terms) throws IOException;
  }

  private Scans() {}

  static Operation sweep(OpenIndex index) throws IOException {
    Terms[] segments = index.terms();
    return Operation.of(
        1,
        step -> {
          long digest = 0;
          for (Terms terms : segments) {
            TermsEnum termsEnum = terms.iterator();
            for (BytesRef term = termsEnum.next(); term != null; term = termsEnum.next()) {
              digest = digest(digest, term);
            }
          }
          return digest;
        });
  }

  /** From each word to the end of its first two letters, by {@code seekCeil} and {@code next}. */
  static Operation ranges(OpenIndex index) throws IOException {
    List<String> words = words(index);
    List<BytesRef> lower = words.stream().map(BytesRef::new).toList();
    List<BytesRef> upper = words.stream().map(w -> new BytesRef(w.substring(0, 2) + "zz")).toList();
    Terms[] segments = index.terms();
    return Operation.of(
        1,
        step -> {
          long digest = 0;
          for (int i = 0; i < lower.size(); i++) {
            for (Terms terms : segments) {
              digest = range(digest, terms.iterator(), lower.get(i), upper.get(i));
            }
          }
          return digest;
        });
  }

  private static long range(long digest, TermsEnum terms, BytesRef lower, BytesRef upper)
      throws IOException {
    BytesRef term = terms.seekCeil(lower) == TermsEnum.SeekStatus.END ? null : terms.term();
    for (; term != null && term.compareTo(upper) <= 0; term = terms.next()) {
      digest = digest(digest, term) + terms.totalTermFreq();
    }
    return digest;
  }

  /** {@code sea*} */
  static Operation prefixes(OpenIndex index) throws IOException {
    return intersect(index, word -> new PrefixQuery(term(word.substring(0, 3)))::getTermsEnum);
  }

  /** {@code s?ar*h} */
  static Operation wildcards(OpenIndex index) throws IOException {
    return intersect(
        index, word -> wildcard(word.charAt(0) + "?" + word.substring(2, 4) + "*" + end(word, 1)));
  }

  /** {@code *rch} for words of even length, {@code *rch*} for the others. */
  static Operation leadingWildcards(OpenIndex index) throws IOException {
    return intersect(
        index,
        LEADING_PATTERNS,
        word -> wildcard("*" + end(word, 3) + "*".repeat(word.length() % 2)));
  }

  /** {@code (s|[b-d])[a-z]{1,3}ch(s|ed|ing)?} */
  static Operation regexps(OpenIndex index) throws IOException {
    return intersect(
        index,
        word -> {
          String regexp = "(" + word.charAt(0) + "|[b-d])[a-z]{1,3}" + end(word, 2) + "(s|ed|ing)?";
          return new RegexpQuery(term(regexp))::getTermsEnum;
        });
  }

  static Operation fuzzy(OpenIndex index, int edits) throws IOException {
    return intersect(
        index, word -> FuzzyQuery.getFuzzyAutomaton(word, edits, 0, true)::getTermsEnum);
  }

  private static Operation intersect(OpenIndex index, Function<String, Pattern> pattern)
      throws IOException {
    return intersect(index, PATTERNS, pattern);
  }

  private static Operation intersect(
      OpenIndex index, int patterns, Function<String, Pattern> pattern) throws IOException {
    List<Pattern> compiled = words(index).stream().limit(patterns).map(pattern).toList();
    Terms[] segments = index.terms();
    return Operation.of(
        1,
        step -> {
          long digest = 0;
          for (Pattern each : compiled) {
            for (Terms terms : segments) {
              TermsEnum matches = each.matches(terms);
              for (BytesRef term = matches.next(); term != null; term = matches.next()) {
                digest = digest(digest, term) + matches.totalTermFreq();
              }
            }
          }
          return digest;
        });
  }

  private static List<String> words(OpenIndex index) throws IOException {
    List<String> words =
        index.data().readTimedRequests().stream()
            .flatMap(List::stream)
            .filter(word -> word.length() >= 5 && word.chars().allMatch(Character::isLetter))
            .distinct()
            .limit(PATTERNS)
            .toList();
    if (words.isEmpty()) {
      throw new CliException("the queries have no word of five letters to make patterns from");
    }
    return words;
  }

  private static Pattern wildcard(String pattern) {
    return new WildcardQuery(term(pattern))::getTermsEnum;
  }

  private static Term term(String text) {
    return new Term(Dataset.FIELD, text);
  }

  private static String end(String word, int letters) {
    return word.substring(word.length() - letters);
  }

  private static long digest(long digest, BytesRef term) {
    return digest * 31 + term.length + term.bytes[term.offset + term.length - 1];
  }
}
