// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.compat;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.Query;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrConfig;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * The calls and rules that differ between Solr generations, as Solr 10 has them.
 *
 * @lucene.internal
 */
public final class SolrApi {
  private SolrApi() {}

  /** The filters as one query, or null if they leave every document in. */
  public static @Nullable Query filterOf(SolrIndexSearcher searcher, @Nullable List<Query> filters)
      throws IOException {
    return searcher.getProcessedFilter(filters).filter;
  }

  /** Whether the query component, having searched, responds with no hits because of a limit. */
  public static boolean withholdsHits() {
    return QueryLimits.getCurrentLimits().maybeExitWithPartialResults("QueryComponent");
  }

  /**
   * Whether Solr may score this request by default BM25 and local statistics, whatever the core is
   * set to. Under a limit, 10.0.0 makes the query's weight with a new Lucene searcher.
   */
  public static boolean mayIgnoreSimilarity() {
    return QueryLimits.getCurrentLimits().isLimitsEnabled();
  }

  /** Whether {@code qt} chooses the handler in a core that has no {@code /select}. */
  public static boolean handlesSelect(SolrConfig config) {
    return false;
  }

  /** The leader's section of a replication handler's settings. */
  public static @Nullable Object leaderSection(NamedList<?> settings) {
    return settings.get("leader");
  }
}
