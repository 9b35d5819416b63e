// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import io.learnedcodec.facets.CountedField;
import io.learnedcodec.facets.DeclinedException;
import io.learnedcodec.facets.FacetCounts;
import io.learnedcodec.facets.FacetSpec;
import io.learnedcodec.facets.FieldSpec;
import io.learnedcodec.facets.Matches;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.search.BitDocSet;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.QueryLimitsExceededException;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.search.SortedIntDocSet;
import org.jspecify.annotations.Nullable;

/** Counts fields over Solr's sets for one request. Several threads may use it. */
final class ValueCounts {
  /** Enough for a request's own set and those that its exclusions make. */
  private static final int MAX_RECENT_SETS = 4;

  /** The values before an offset are read too, which Solr can avoid. */
  static final int MAX_OFFSET = 1000;

  private record RecentSet(DocSet docs, Thread thread, Matches matches) {}

  private final CoreFacets core;
  private final SolrIndexSearcher searcher;
  private final Map<FieldSpec, CountedField> usedFields = new ConcurrentHashMap<>();
  private final Deque<RecentSet> recentSets = new ArrayDeque<>();

  ValueCounts(CoreFacets core, SolrIndexSearcher searcher) {
    this.core = core;
    this.searcher = searcher;
  }

  FacetedField field(String name) {
    return FacetedField.of(searcher.getSchema().getField(name), core.control());
  }

  FacetedField termsOf(String name) {
    return FacetedField.ofTerms(searcher.getSchema().getField(name), core.control());
  }

  /** Notes that the request counts a field, which gets its columns built. */
  CountedField use(FacetedField field) {
    return usedFields.computeIfAbsent(field.spec(), core.counter()::use);
  }

  FacetCounts count(FacetedField field, DocSet docs, FacetSpec spec) throws IOException {
    try {
      return core.counter().count(use(field), matches(docs), spec, limits());
    } catch (DeclinedException e) {
      throw passOn(e, field);
    }
  }

  /** Returns the number of values with this prefix that the documents have. */
  int countDistinct(FacetedField field, DocSet docs, @Nullable BytesRef prefix) throws IOException {
    try {
      return core.counter().countDistinct(use(field), matches(docs), prefix, limits());
    } catch (DeclinedException e) {
      throw passOn(e, field);
    }
  }

  private static PassOn passOn(DeclinedException declined, FacetedField field) {
    FacetReason reason =
        switch (declined.why()) {
          case NO_COLUMN -> FacetReason.NO_COLUMN;
          case TOO_MANY_VALUES -> FacetReason.TOO_MANY_VALUES;
          case UNEXPECTED_FIELD -> FacetReason.SCHEMA_CHANGED;
        };
    return reason.because(field.spec().name());
  }

  private static Runnable limits() {
    QueryLimits limits = QueryLimits.getCurrentLimits();
    return () -> {
      if (limits.shouldExit()) {
        throw new QueryLimitsExceededException(limits.formatExceptionMessage("Counting a facet"));
      }
    };
  }

  @SuppressWarnings("ReferenceEquality")
  private Matches matches(DocSet docs) {
    Thread thread = Thread.currentThread();
    synchronized (recentSets) {
      for (RecentSet recent : recentSets) {
        if (recent.docs() == docs && recent.thread() == thread) {
          return recent.matches();
        }
      }
    }
    List<LeafReaderContext> leaves = searcher.getLeafContexts();
    Matches matches =
        docs instanceof BitDocSet bits
            ? Matches.of(leaves, bits.getBits())
            : Matches.of(leaves, ((SortedIntDocSet) docs).getDocs());
    synchronized (recentSets) {
      if (recentSets.size() == MAX_RECENT_SETS) {
        recentSets.removeLast();
      }
      recentSets.addFirst(new RecentSet(docs, thread, matches));
    }
    return matches;
  }
}
