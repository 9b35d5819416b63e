// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import com.sun.management.ThreadMXBean;
import io.learnedcodec.benchmarks.harness.Heap;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.solr.handler.component.SearchHandler;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.search.SolrCache;

/**
 * A search handler that runs inside the node and tells the benchmarks what HTTP does not show. It
 * answers a search as {@code /select} does, and notes the memory and the CPU time that it took. A
 * request with the parameter {@code probe} performs one of the {@link Action}s instead.
 */
public final class Probe extends SearchHandler {
  /** Where every core of a benchmark has it. */
  public static final String PATH = "/probe";

  /** The values of {@code probe}. */
  public enum Action {
    /** Empties the result cache and the document cache. */
    CLEAR_RESULTS,
    /** Empties the filter cache too. */
    CLEAR_CACHES,
    /** Reports {@code allocatedBytes} and {@code cpuNanos} of the latest search. */
    LAST_SEARCH,
    /** Reports the node's reachable {@code heapBytes}. */
    HEAP,
    /** Reports the {@code cpuNanos} that the plugin's own threads have used so far. */
    BACKGROUND
  }

  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private volatile Map<String, Long> lastSearch = Map.of();

  @Override
  public void handleRequestBody(SolrQueryRequest req, SolrQueryResponse rsp) throws Exception {
    String action = req.getParams().get("probe");
    if (action != null) {
      perform(Action.valueOf(action), req).forEach(rsp::add);
      return;
    }
    long bytes = threads.getCurrentThreadAllocatedBytes();
    long nanos = threads.getCurrentThreadCpuTime();
    super.handleRequestBody(req, rsp);
    lastSearch =
        Map.of(
            "cpuNanos", threads.getCurrentThreadCpuTime() - nanos,
            "allocatedBytes", threads.getCurrentThreadAllocatedBytes() - bytes);
  }

  private Map<String, Long> perform(Action action, SolrQueryRequest req) {
    return switch (action) {
      case CLEAR_RESULTS, CLEAR_CACHES -> {
        Object kept = action == Action.CLEAR_RESULTS ? req.getSearcher().getFilterCache() : null;
        req.getCore().getInfoRegistry().values().stream()
            .filter(bean -> bean instanceof SolrCache && !bean.equals(kept))
            .forEach(cache -> ((SolrCache<?, ?>) cache).clear());
        yield Map.of();
      }
      case LAST_SEARCH -> lastSearch;
      case HEAP -> Map.of("heapBytes", Heap.used());
      case BACKGROUND ->
          Map.of(
              "cpuNanos",
              Stream.of(threads.dumpAllThreads(false, false, 0))
                  .filter(thread -> thread.getThreadName().startsWith("learned"))
                  .mapToLong(thread -> threads.getThreadCpuTime(thread.getThreadId()))
                  .sum());
    };
  }
}
