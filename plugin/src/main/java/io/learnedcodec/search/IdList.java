// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.IteratorWeight;
import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefIterator;
import org.apache.lucene.util.DocIdSetBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A set of terms that is answered by exact lookups. Lucene's own asks each segment for the next
 * term at or after each id, which no miss filter or shortcut can tell.
 */
final class IdList extends StandIn {
  /** Terms with more documents than this, on average, are no ids. Lucene skips through theirs. */
  private static final int MAX_DOCS_PER_TERM = 8;

  private final TermInSetQuery set;

  private IdList(TermInSetQuery set) {
    super(set);
    this.set = set;
  }

  /**
   * The query with this class in place of its list, or null unless a list of ids is the only clause
   * that scores. There is then no sum of scores whose order the replacement could change.
   */
  static @Nullable Query replaceIn(Query query, IndexReader reader) throws IOException {
    if (query instanceof TermInSetQuery set) {
      return isOfIds(set, reader) ? new IdList(set) : null;
    } else if (query instanceof ConstantScoreQuery constant) {
      Query inner = replaceIn(constant.getQuery(), reader);
      return inner == null ? null : new ConstantScoreQuery(inner);
    } else if (query instanceof BoostQuery boosted) {
      Query inner = replaceIn(boosted.getQuery(), reader);
      return inner == null ? null : new BoostQuery(inner, boosted.getBoost());
    }
    return Queries.isBoolean(query) ? replaceInBoolean((BooleanQuery) query, reader) : null;
  }

  private static @Nullable Query replaceInBoolean(BooleanQuery query, IndexReader reader)
      throws IOException {
    if (query.clauses().stream().filter(BooleanClause::isScoring).count() != 1) {
      return null;
    }
    BooleanQuery.Builder copy = new BooleanQuery.Builder();
    for (BooleanClause clause : query) {
      Query inner = LuceneApi.query(clause);
      Query kept = clause.isScoring() ? replaceIn(inner, reader) : inner;
      if (kept == null) {
        return null;
      }
      copy.add(kept, LuceneApi.occur(clause));
    }
    return copy.setMinimumNumberShouldMatch(query.getMinimumNumberShouldMatch()).build();
  }

  private static boolean isOfIds(TermInSetQuery set, IndexReader reader) throws IOException {
    if (set.getClass() != TermInSetQuery.class
        || !MultiTermQuery.CONSTANT_SCORE_BLENDED_REWRITE.equals(set.getRewriteMethod())) {
      return false;
    }
    for (LeafReaderContext segment : reader.leaves()) {
      Terms terms = segment.reader().terms(set.getField());
      if (terms != null && terms.getSumDocFreq() > MAX_DOCS_PER_TERM * terms.size()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    List<BytesRef> ids = new ArrayList<>();
    BytesRefIterator listed = set.getBytesRefIterator();
    for (BytesRef id = listed.next(); id != null; id = listed.next()) {
      ids.add(BytesRef.deepCopyOf(id));
    }
    return new IteratorWeight(this, boost, mode) {
      @Override
      protected @Nullable DocIdSetIterator iterator(LeafReaderContext segment) throws IOException {
        return lookUp(ids, segment.reader());
      }

      @Override
      public boolean isCacheable(LeafReaderContext segment) {
        return false;
      }
    };
  }

  private @Nullable DocIdSetIterator lookUp(List<BytesRef> ids, LeafReader segment)
      throws IOException {
    Terms terms = segment.terms(set.getField());
    if (terms == null || terms.size() == 0) {
      return null;
    }
    TermsEnum lookups = terms.iterator();
    PostingsEnum postings = null;
    DocIdSetBuilder matches = new DocIdSetBuilder(segment.maxDoc(), terms);
    for (BytesRef id : between(terms.getMin(), terms.getMax(), ids)) {
      if (lookups.seekExact(id)) {
        postings = lookups.postings(postings, PostingsEnum.NONE);
        matches.add(postings);
      }
    }
    return postings == null ? null : matches.build().iterator();
  }

  /** Ids that are handed out in order leave most segments none to look for. */
  private static List<BytesRef> between(BytesRef min, BytesRef max, List<BytesRef> sorted) {
    int first = Collections.binarySearch(sorted, min);
    int last = Collections.binarySearch(sorted, max);
    return sorted.subList(first < 0 ? ~first : first, last < 0 ? ~last : last + 1);
  }
}
