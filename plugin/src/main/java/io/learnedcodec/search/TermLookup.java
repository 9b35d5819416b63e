// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.LuceneApi;
import io.learnedcodec.postings.HotList;
import io.learnedcodec.postings.HotTerms;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermStates;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Looks each term of a search up once, through one {@link TermsEnum} for each field and segment.
 */
final class TermLookup {
  /**
   * A term in one segment.
   *
   * @param termsEnum is shared with the field's other terms, so it may be on any of them
   */
  record SegmentTerm(
      Terms terms,
      TermsEnum termsEnum,
      BytesRef bytes,
      TermState state,
      int docFreq,
      long totalTermFreq) {
    /** Describes the term that the enum is on. */
    static SegmentTerm at(Terms terms, TermsEnum termsEnum, BytesRef bytes) throws IOException {
      return new SegmentTerm(
          terms,
          termsEnum,
          bytes,
          termsEnum.termState(),
          termsEnum.docFreq(),
          termsEnum.totalTermFreq());
    }

    @Nullable HotList hotList() throws IOException {
      return terms instanceof HotTerms hot ? hot.hotList(bytes) : null;
    }

    PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
      termsEnum.seekExact(bytes, state);
      return termsEnum.postings(reuse, flags);
    }
  }

  private final IndexSearcher searcher;
  private final SearchContext context;
  private final List<LeafReaderContext> segments;
  private final Map<String, FieldTerms> fields = new HashMap<>();
  private final Map<Term, IndexTerm> terms = new HashMap<>();

  TermLookup(IndexSearcher searcher, SearchContext context) {
    this.searcher = searcher;
    this.context = context;
    this.segments = searcher.getLeafContexts();
  }

  /**
   * Returns a field's terms, or null. Solr 10 wraps every reader to check the limits, which hides
   * the hot lists. This looks behind that wrapper, since the evaluator checks the limits itself.
   */
  static @Nullable Terms termsOf(LeafReaderContext segment, String field) throws IOException {
    LeafReader reader = segment.reader();
    return reader instanceof ExitableDirectoryReader.ExitableFilterAtomicReader exitable
        ? exitable.getDelegate().terms(field)
        : reader.terms(field);
  }

  /** Returns the same object for equal terms. Nothing is read until that object is used. */
  IndexTerm get(Term term) {
    return terms.computeIfAbsent(term, key -> new IndexTerm(term, null));
  }

  /** A rewritten fuzzy query, for one, brings its own states and statistics, which then hold. */
  IndexTerm get(TermQuery query) {
    TermStates given = query.getTermStates();
    return given != null && given.wasBuiltFor(searcher.getTopReaderContext())
        ? new IndexTerm(query.getTerm(), given)
        : get(query.getTerm());
  }

  /** Returns whether every segment that has the field has its positions. */
  boolean hasPositions(String field) {
    for (LeafReaderContext segment : segments) {
      FieldInfo info = segment.reader().getFieldInfos().fieldInfo(field);
      IndexOptions options = info == null ? IndexOptions.NONE : info.getIndexOptions();
      if (options == IndexOptions.DOCS || options == IndexOptions.DOCS_AND_FREQS) {
        return false;
      }
    }
    return true;
  }

  /** Returns a scorer from the searcher's statistics, which may be those of a whole cluster. */
  Similarity.SimScorer simScorer(String field, float boost, TermStatistics... statistics)
      throws IOException {
    FieldTerms known = field(field);
    if (known.statistics == null) {
      known.statistics = searcher.collectionStatistics(field);
    }
    return searcher.getSimilarity().scorer(boost, known.statistics, statistics);
  }

  private FieldTerms field(String name) {
    return fields.computeIfAbsent(name, key -> new FieldTerms(segments.size()));
  }

  private static final class FieldTerms {
    final @Nullable Terms[] terms;
    final @Nullable TermsEnum[] enums;
    @Nullable CollectionStatistics statistics;

    FieldTerms(int segments) {
      terms = new Terms[segments];
      enums = new TermsEnum[segments];
    }
  }

  /** A term in the whole index. Each segment is asked for it when that is first needed. */
  final class IndexTerm {
    private final Term term;
    private final @Nullable TermStates given;
    private @Nullable SegmentTerm[] bySegment = new SegmentTerm[0];
    private boolean[] isLookedUp = new boolean[0];

    /** The cursor that clauses share for this term. See {@link TermCursor}. */
    @Nullable TermCursor sharedCursor;

    private IndexTerm(Term term, @Nullable TermStates given) {
      this.term = term;
      this.given = given;
    }

    /** Returns null if the segment lacks the term. */
    @Nullable SegmentTerm in(LeafReaderContext segment) throws IOException {
      if (bySegment.length == 0) {
        context.checkLimits();
        bySegment = new SegmentTerm[segments.size()];
        isLookedUp = new boolean[segments.size()];
      }
      if (!isLookedUp[segment.ord]) {
        bySegment[segment.ord] = lookUp(segment);
        isLookedUp[segment.ord] = true;
      }
      return bySegment[segment.ord];
    }

    private @Nullable SegmentTerm lookUp(LeafReaderContext segment) throws IOException {
      FieldTerms field = field(term.field());
      TermsEnum termsEnum = field.enums[segment.ord];
      if (termsEnum == null) {
        Terms indexed = termsOf(segment, term.field());
        termsEnum = indexed == null ? TermsEnum.EMPTY : indexed.iterator();
        field.terms[segment.ord] = indexed;
        field.enums[segment.ord] = termsEnum;
      }
      Terms indexed = field.terms[segment.ord];
      if (indexed == null
          || (given != null && LuceneApi.termState(given, segment) == null)
          || !termsEnum.seekExact(term.bytes())) {
        return null;
      }
      return SegmentTerm.at(indexed, termsEnum, term.bytes());
    }

    /** Returns the statistics that Lucene scores the term by, or null if no segment has it. */
    @Nullable TermStatistics statistics() throws IOException {
      if (given != null) {
        return searcher.termStatistics(term, given.docFreq(), given.totalTermFreq());
      }
      int docFreq = 0;
      long totalTermFreq = 0;
      for (LeafReaderContext segment : segments) {
        SegmentTerm found = in(segment);
        docFreq += found == null ? 0 : found.docFreq();
        totalTermFreq += found == null ? 0 : found.totalTermFreq();
      }
      return docFreq == 0 ? null : searcher.termStatistics(term, docFreq, totalTermFreq);
    }
  }
}
