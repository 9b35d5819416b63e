// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.profile.QueryProfile;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermRangeQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.BytesRef;

/** Documents and queries over one skewed vocabulary. Many queries ask for keys that are absent. */
final class RandomCorpus {
  private final Random random;
  private final int ids;

  RandomCorpus(long seed, int ids) {
    this.random = new Random(seed);
    this.ids = ids;
  }

  String id() {
    return "doc/" + random.nextInt(ids);
  }

  Document document(String id) {
    Document doc = new Document();
    doc.add(new StringField("id", id, Store.YES));
    doc.add(new NumericDocValuesField("rank", random.nextInt(1000)));
    StringJoiner body = new StringJoiner(" ");
    for (int words = random.nextInt(12); words > 0; words--) {
      body.add(word());
    }
    doc.add(new TextField("body", body.toString(), Store.NO));
    doc.add(new LongField("time", number(), Store.NO));
    for (int values = random.nextInt(3); values > 0; values--) {
      doc.add(new IntPoint("cube", cell()));
      doc.add(new IntPoint("grade", random.nextInt(4)));
    }
    if (random.nextInt(4) > 0) {
      doc.add(new LatLonPoint("place", skewed(170) - 85, skewed(360) - 180));
    }
    return doc;
  }

  /** A profile of queries like those of {@link #query}, at tame or at absurd weights. */
  QueryProfile profile(int queries) {
    boolean hostile = random.nextInt(4) == 0;
    QueryProfile.Builder builder = QueryProfile.builder();
    for (int i = 0; i < queries; i++) {
      builder.add(query(), hostile ? Math.pow(2, -random.nextInt(200)) : 1);
    }
    return builder.build();
  }

  Query query() {
    long time = number();
    return switch (random.nextInt(18)) {
      case 0 -> new TermQuery(new Term("id", id()));
      case 1 ->
          new TermInSetQuery("id", Stream.generate(this::id).limit(40).map(BytesRef::new).toList());
      case 2 -> new PhraseQuery(random.nextInt(3), "body", word(), word());
      case 3 -> new PrefixQuery(new Term("body", word()));
      case 4 -> new WildcardQuery(new Term("body", "?" + word() + "*"));
      case 5 -> new FuzzyQuery(new Term("body", word()), 1 + random.nextInt(2));
      case 6 -> new RegexpQuery(new Term("id", "doc/[1-4]+" + random.nextInt(10) + ".?"));
      case 7 -> TermRangeQuery.newStringRange("body", word(), word(), true, random.nextBoolean());
      case 8 -> LongField.newExactQuery("time", time);
      case 9 -> LongField.newRangeQuery("time", time, time + number());
      case 10 -> LongField.newSetQuery("time", time, number(), number(), number());
      case 11 -> IntPoint.newRangeQuery("grade", random.nextInt(4), random.nextInt(5));
      case 12 -> {
        int[] lower = cell();
        int side = random.nextBoolean() ? 0 : random.nextInt(20);
        yield IntPoint.newRangeQuery(
            "cube", lower, new int[] {lower[0] + side, lower[1] + side, lower[2] + side});
      }
      case 13 ->
          LatLonPoint.newDistanceQuery(
              "place", skewed(170) - 85, skewed(360) - 180, 1e3 * skewed(3000));
      case 14, 15 -> bool();
      default -> new TermQuery(new Term("body", word()));
    };
  }

  /** A query that matches few documents, to delete by. */
  Query narrowQuery() {
    long time = 300 + number();
    return random.nextBoolean()
        ? LongField.newRangeQuery("time", time, time + 30)
        : new PrefixQuery(new Term("id", id() + random.nextInt(10)));
  }

  List<Query> queries(int count) {
    return Stream.generate(this::query).limit(count).toList();
  }

  private Query bool() {
    BooleanQuery.Builder bool = new BooleanQuery.Builder();
    bool.add(new TermQuery(new Term("body", word())), Occur.SHOULD);
    bool.add(query(), List.of(Occur.values()).get(random.nextInt(Occur.values().length)));
    return bool.build();
  }

  private String word() {
    int rank = skewed(6000);
    return (rank % 7 == 3 ? "ü" : "") + Integer.toString(rank * 13, 9 + rank % 3);
  }

  private long number() {
    return 3L * skewed(20_000);
  }

  private int[] cell() {
    return new int[] {skewed(40), skewed(40), -skewed(40)};
  }

  private int skewed(int bound) {
    return (int) Math.pow(bound, random.nextDouble()) - 1;
  }
}
