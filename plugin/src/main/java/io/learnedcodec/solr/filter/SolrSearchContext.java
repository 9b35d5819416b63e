// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.filter;

import com.github.benmanes.caffeine.cache.Cache;
import io.learnedcodec.search.SearchContext;
import io.learnedcodec.solr.compat.SolrApi;
import io.learnedcodec.solr.control.SearchControl;
import java.io.IOException;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.solr.query.FilterQuery;
import org.apache.solr.search.BitDocSet;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.DocSetProducer;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.QueryLimitsExceededException;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * Gives the evaluator a Solr searcher's cached sets, the operator's trusted classes, and the limits
 * of the request that the current thread is serving.
 */
final class SolrSearchContext implements SearchContext {
  /** Solr does not export the class. */
  private static final Class<?> DOC_SET_QUERY = DocSet.empty().makeQuery().getClass();

  private static final String JOIN_QUERY = "org.apache.solr.search.JoinQuery";

  private final SolrIndexSearcher searcher;
  private final SearchControl control;
  private final QueryLimits limits = QueryLimits.getCurrentLimits();
  private final Cache<Bits, FixedBitSet> liveDocsCopies;

  SolrSearchContext(
      SolrIndexSearcher searcher, SearchControl control, Cache<Bits, FixedBitSet> liveDocsCopies) {
    this.liveDocsCopies = liveDocsCopies;
    this.searcher = searcher;
    this.control = control;
  }

  @Override
  public @Nullable CachedMatches cachedMatches(Query query) throws IOException {
    if (query.getClass() != DOC_SET_QUERY) {
      return null;
    }
    DocSet set = ((DocSetProducer) query).createDocSet(searcher);
    return new CachedMatches(set instanceof BitDocSet bits ? bits.getBits() : null, set.size());
  }

  @Override
  public FixedBitSet asBitSet(Bits liveDocs) {
    return liveDocsCopies.get(liveDocs, FixedBitSet::copyOf);
  }

  @Override
  public boolean trusts(Class<?> type) {
    return control.trusts(type);
  }

  /**
   * Under a limit, Solr 10.0.0 fails on a join and does not cache what is inside {@code filter()}.
   */
  @Override
  public boolean forbids(Class<?> type) {
    return (type == FilterQuery.class || type.getName().equals(JOIN_QUERY))
        && SolrApi.mayIgnoreSimilarity();
  }

  @Override
  public void checkLimits() {
    if (limits.isLimitsEnabled() && limits.shouldExit()) {
      throw new QueryLimitsExceededException(limits.formatExceptionMessage("search"));
    }
  }
}
