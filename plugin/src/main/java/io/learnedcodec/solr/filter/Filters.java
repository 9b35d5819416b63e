// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.filter;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.learnedcodec.search.DeclinedException;
import io.learnedcodec.search.SearchContext;
import io.learnedcodec.solr.columns.CoreColumns;
import io.learnedcodec.solr.columns.FilterKeys;
import io.learnedcodec.solr.compat.UnmeteredBean;
import io.learnedcodec.solr.config.PerCore;
import io.learnedcodec.solr.control.Reason;
import io.learnedcodec.solr.control.SearchControl;
import io.learnedcodec.solr.control.Stage;
import io.learnedcodec.solr.control.StageControl;
import io.learnedcodec.solr.control.StageRun;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.DocSetUtil;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.SolrCache;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.util.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * Fills a core's filter cache with sets from {@link FilterBuilder}. They are equal to Solr's and
 * are cached under Solr's keys, so all of Solr's code goes on to use them.
 *
 * <p>Solr has no hook for a cache miss, so a caller has its filters cached here just before Solr
 * looks them up. The cache counts that as one more lookup. To keep its hit ratio meaningful, a
 * filter is looked up here only once for each searcher, unless the cache is full and may have
 * dropped it.
 *
 * @lucene.internal
 */
public final class Filters implements UnmeteredBean {
  private static final String NAME = "learnedFilters";

  private final SearchControl control;
  private final StageControl stage;
  final FilterBuilder builder;
  private final CoreColumns columns;
  private final SeenFilters seen = new SeenFilters();

  /**
   * Lucene hides the words of a segment's live documents. A copy of them is kept for as long as the
   * original is in use, since Solr's own set for the whole index is slow to make after each commit.
   */
  private final Cache<Bits, FixedBitSet> liveDocsCopies =
      Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

  private Filters(SolrCore core) {
    control = SearchControl.of(core);
    stage = control.stage(Stage.FILTERS, DeclineReason.values());
    columns = CoreColumns.of(core);
    builder = new FilterBuilder(columns.newSegmentCache());
    control.addGauge("filters_segmentsSearched", builder.segmentsSearched::sum);
    control.addGauge("filters_segmentsReused", builder.segmentsReused::sum);
  }

  /** Returns the core's one instance. Call it while the core is being informed. */
  public static Filters of(SolrCore core) {
    Filters filters = PerCore.get(core, NAME, Filters.class, () -> new Filters(core));
    FilterWarmer.install(core.getSolrConfig(), filters);
    return filters;
  }

  /** Returns what the evaluator needs for one search on the current thread. */
  public SearchContext context(SolrIndexSearcher searcher) {
    return new SolrSearchContext(searcher, control, liveDocsCopies);
  }

  /**
   * Puts the matches of these queries into the filter cache, as far as Solr would cache them. After
   * a runtime error or at a limit it leaves the rest to Solr, which then meets the same.
   */
  public void cache(ResponseBuilder rb, @Nullable List<Query> queries) throws IOException {
    SolrIndexSearcher searcher = rb.req.getSearcher();
    SolrCache<Query, DocSet> cache = searcher.getFilterCache();
    if (cache == null || cache.getMaxSize() == 0 || queries == null) {
      return;
    }
    StageRun run = stage.begin(rb);
    // A full cache is sure to keep only its newest hundredth. More would be built twice.
    int[] room = {Math.max(1, cache.getMaxSize() / 100)};
    for (Query query : queries) {
      Query key = cacheKeyOf(query);
      if (key == null || run.obstacle() != null) {
        continue;
      }
      double requests = count(key, run);
      boolean isFull = cache.size() >= cache.getMaxSize();
      if (isFull ? room[0] > 0 : seen.add(key, searcher)) {
        try {
          computeIfAbsent(
              cache,
              key,
              absent -> {
                room[0] -= isFull ? 1 : 0;
                return build(searcher, key, requests, run);
              });
        } catch (RuntimeException leftToSolr) {
          break;
        }
      }
    }
    run.finish();
  }

  /** Returns how often a filter has been asked for recently, or 0 if none is to be kept. */
  private double count(Query filter, StageRun run) {
    if (!columns.isStarted()) {
      return 0;
    }
    // Autowarming is no request, but it does mean that the filter is needed once more.
    return run.isCounted() ? columns.filters().count(filter) : columns.filters().of(filter) + 1;
  }

  /** Returns the key under which Solr caches a filter's matches, or null if it does not. */
  private static @Nullable Query cacheKeyOf(@Nullable Query filter) {
    if (filter == null || !FilterKeys.isCached(filter)) {
      return null;
    }
    Query key = FilterKeys.cacheKeyOf(filter);
    return FilterKeys.isCached(key) && !(key instanceof MatchAllDocsQuery) ? key : null;
  }

  private static void computeIfAbsent(
      SolrCache<Query, DocSet> cache, Query key, IOFunction<Query, DocSet> build)
      throws IOException {
    if (!QueryLimits.getCurrentLimits().isLimitsEnabled()) {
      cache.computeIfAbsent(key, build);
    } else if (cache.get(key) == null) {
      // Other requests must neither wait for one that has a limit, nor share its failure.
      cache.put(key, build.apply(key));
    }
  }

  private DocSet build(SolrIndexSearcher searcher, Query filter, double requests, StageRun run)
      throws IOException {
    long start = System.nanoTime();
    DocSet matches;
    Reason reason = null;
    try {
      matches = builder.build(searcher, filter, requests, context(searcher));
    } catch (DeclinedException declined) {
      matches = DocSetUtil.createDocSet(searcher, filter, null);
      reason = DeclineReason.of(declined);
    } catch (ExitableDirectoryReader.ExitingReaderException limitReached) {
      throw limitReached;
    } catch (RuntimeException e) {
      // Mostly the filter is at fault, and Solr's code now fails with its own error.
      matches = DocSetUtil.createDocSet(searcher, filter, null);
      reason = run.failed(e);
    }
    if (reason == null && run.shouldCheck()) {
      DocSet expected = DocSetUtil.createDocSet(searcher, filter, null);
      run.countCheck();
      if (!DocSetUtil.equals(matches, expected)) {
        matches = expected;
        reason = run.switchOff("filter");
      }
    }
    run.record("filter", reason, System.nanoTime() - start);
    return matches;
  }

  @Override
  public String getName() {
    return NAME;
  }

  @Override
  public String getDescription() {
    return "Builds the sets that the filter cache lacks";
  }

  @Override
  public Category getCategory() {
    return Category.CACHE;
  }
}
