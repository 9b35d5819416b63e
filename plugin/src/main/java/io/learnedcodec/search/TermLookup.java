// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.LuceneApi;
import io.learnedcodec.postings.HotList;
import io.learnedcodec.postings.HotTerms;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.ExitableDirectoryReader.ExitableFilterAtomicReader;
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
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermStatistics;
import org.jspecify.annotations.Nullable;

/** Looks each of a request's terms up once, through one enum for each field and segment. */
final class TermLookup {
  private final IndexSearcher searcher;
  private final List<LeafReaderContext> segments;
  private final Map<String, FieldTerms> fields = new HashMap<>();
  private final Map<Term, Found> found = new HashMap<>();

  TermLookup(IndexSearcher searcher) {
    this.searcher = searcher;
    this.segments = searcher.getLeafContexts();
  }

  /** The term, if it has been looked up. */
  @Nullable Found known(Term term) {
    return found.get(term);
  }

  Found find(Term term) throws IOException {
    Found known = found.get(term);
    if (known == null) {
      known = new Found(term, null);
      found.put(term, known);
    }
    return known;
  }

  /** A rewritten fuzzy query, for one, comes with its own states and with statistics to match. */
  Found find(TermQuery query) throws IOException {
    TermStates given = query.getTermStates();
    return given != null && given.wasBuiltFor(searcher.getTopReaderContext())
        ? new Found(query.getTerm(), given)
        : find(query.getTerm());
  }

  /** Whether every segment that has the field has its positions. */
  boolean hasPositions(String field) throws IOException {
    return field(field).hasPositions;
  }

  /** The statistics that Lucene scores the field by, which may be those of a whole cluster. */
  CollectionStatistics statistics(String name) throws IOException {
    FieldTerms field = field(name);
    if (field.statistics == null) {
      field.statistics = searcher.collectionStatistics(name);
    }
    return field.statistics;
  }

  private FieldTerms field(String name) throws IOException {
    FieldTerms field = fields.get(name);
    if (field == null) {
      field = new FieldTerms(name, segments);
      fields.put(name, field);
    }
    return field;
  }

  private static final class FieldTerms {
    final Terms[] terms;
    final TermsEnum[] enums;
    boolean hasPositions = true;
    @Nullable CollectionStatistics statistics;

    FieldTerms(String name, List<LeafReaderContext> segments) throws IOException {
      terms = new Terms[segments.size()];
      enums = new TermsEnum[segments.size()];
      for (LeafReaderContext segment : segments) {
        // Solr 10 wraps every reader to check limits, which hides the hot lists. Windows check too.
        LeafReader reader =
            segment.reader() instanceof ExitableFilterAtomicReader exitable
                ? exitable.getDelegate()
                : segment.reader();
        Terms indexed = reader.terms(name);
        hasPositions &= indexed == null || indexed.hasPositions();
        terms[segment.ord] = indexed == null ? Terms.getTerms(reader, name) : indexed;
        enums[segment.ord] = terms[segment.ord].iterator();
      }
    }
  }

  /** Where a term is in each segment. It may be in none. */
  final class Found {
    private final Term term;
    private final FieldTerms field;
    private final TermStates states;
    private final int[] docFreqs = new int[segments.size()];
    private final long[] totalFreqs = new long[segments.size()];
    private int docFreq;

    private Found(Term term, @Nullable TermStates given) throws IOException {
      this.term = term;
      this.field = field(term.field());
      this.states = given != null ? given : new TermStates(searcher.getTopReaderContext());
      for (LeafReaderContext segment : segments) {
        TermsEnum terms = field.enums[segment.ord];
        TermState state = given == null ? null : LuceneApi.termState(given, segment);
        if (given == null && terms.seekExact(term.bytes())) {
          states.register(terms.termState(), segment.ord, terms.docFreq(), terms.totalTermFreq());
        } else if (state != null) {
          terms.seekExact(term.bytes(), state);
        } else {
          continue;
        }
        docFreqs[segment.ord] = terms.docFreq();
        totalFreqs[segment.ord] = terms.totalTermFreq();
        docFreq += terms.docFreq();
      }
    }

    int docFreq() {
      return docFreq;
    }

    int docFreq(LeafReaderContext segment) {
      return docFreqs[segment.ord];
    }

    /** A bound on the frequency in one document: every other has the term at least once. */
    long maxFreq(LeafReaderContext segment) {
      return totalFreqs[segment.ord] - docFreqs[segment.ord] + 1;
    }

    /** The statistics that Lucene scores the term by. Some segment must have it. */
    TermStatistics statistics() throws IOException {
      return searcher.termStatistics(term, states.docFreq(), states.totalTermFreq());
    }

    /** A query for the term that will not look it up again. */
    Query query() {
      return new TermQuery(term, states);
    }

    @Nullable HotList hotList(LeafReaderContext segment) throws IOException {
      return field.terms[segment.ord] instanceof HotTerms hot ? hot.hotList(term.bytes()) : null;
    }

    PostingsEnum postings(LeafReaderContext segment, int flags) throws IOException {
      TermsEnum terms = field.enums[segment.ord];
      terms.seekExact(term.bytes(), LuceneApi.termState(states, segment));
      return terms.postings(null, flags);
    }
  }
}
