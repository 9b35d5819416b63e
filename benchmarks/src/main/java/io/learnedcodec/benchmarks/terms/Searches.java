// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;

/** Operations that look up the terms of the timed requests. */
final class Searches {
  static final int SET_SIZE = 50;

  private static final int ABSENT_IDS = 200_000;

  private Searches() {}

  static Operation lookups(OpenIndex index) throws IOException {
    return lookups(index, index.data().readTimedRequests().stream().flatMap(List::stream));
  }

  /** Ids that neither the index nor the profile has seen. */
  static Operation absentLookups(OpenIndex index) throws IOException {
    Random random = new Random(-1);
    return lookups(index, Stream.generate(() -> Dataset.uuid(random)).limit(ABSENT_IDS));
  }

  /** Looks each key up in every segment with a new enum, as a term query does. */
  private static Operation lookups(OpenIndex index, Stream<String> stream) throws IOException {
    BytesRef[] keys = stream.map(Searches::bytes).toArray(BytesRef[]::new);
    Terms[] segments = index.terms();
    return Operation.of(
        keys.length,
        step -> {
          long docFreq = 0;
          for (Terms terms : segments) {
            TermsEnum termsEnum = terms.iterator();
            if (termsEnum.seekExact(keys[step])) {
              docFreq += termsEnum.docFreq();
            }
          }
          return docFreq;
        });
  }

  /** Returns the term in an array of exactly its size, as a query parser does. */
  private static BytesRef bytes(String term) {
    return BytesRef.deepCopyOf(new BytesRef(term));
  }

  static Operation conjunctions(OpenIndex index) throws IOException {
    return topTen(index, index.data().readTimedRequests(), Searches::allOf);
  }

  static Operation sets(OpenIndex index) throws IOException {
    List<String> keys = index.data().readTimedRequests().stream().flatMap(List::stream).toList();
    List<List<String>> sets = new ArrayList<>();
    for (int from = 0; from < keys.size(); from += SET_SIZE) {
      sets.add(keys.subList(from, Math.min(keys.size(), from + SET_SIZE)));
    }
    return topTen(
        index,
        sets,
        set -> new TermInSetQuery(Dataset.FIELD, set.stream().map(Searches::bytes).toList()));
  }

  static Query allOf(List<String> terms) {
    BooleanQuery.Builder query = new BooleanQuery.Builder();
    terms.forEach(
        term -> query.add(new TermQuery(new Term(Dataset.FIELD, bytes(term))), Occur.MUST));
    return query.build();
  }

  private static Operation topTen(
      OpenIndex index, List<List<String>> requests, Function<List<String>, Query> parser) {
    Query[] queries = requests.stream().map(parser).toArray(Query[]::new);
    IndexSearcher searcher = new IndexSearcher(index.reader());
    searcher.setQueryCache(null);
    return Operation.of(
        queries.length,
        step -> {
          long digest = 0;
          for (ScoreDoc hit : searcher.search(queries[step], 10).scoreDocs) {
            digest = (digest * 31 + hit.doc) * 31 + Float.floatToIntBits(hit.score);
          }
          return digest;
        });
  }
}
