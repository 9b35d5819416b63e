// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.worstcases;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.math.Quantiles;
import io.learnedcodec.benchmarks.requests.Outcomes;
import io.learnedcodec.benchmarks.requests.Probe;
import io.learnedcodec.benchmarks.requests.Testbed;
import io.learnedcodec.benchmarks.requests.Variant;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.replay.Replay;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.cli.replay.Timings;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.util.IORunnable;

/**
 * Times single requests on two variants. Before each request, Solr's caches are emptied, and only
 * the filters that are meant to be cached are put back.
 */
final class CaseTimer {
  private final Testbed testbed;
  private final Variant variant;
  private final boolean usesCpuTime;
  private final Replay<Variant, Request> replay;
  private final ListMultimap<Variant, JsonNode> probes = ArrayListMultimap.create();
  private final Multiset<String> timesSent = HashMultiset.create();
  private List<String> cachedFilters = List.of();
  private Outcomes outcomes = new Outcomes(Map.of());

  CaseTimer(Testbed testbed, boolean usesCpuTime) {
    this.testbed = testbed;
    this.usesCpuTime = usesCpuTime;
    variant = testbed.others().get(0);
    replay = testbed.replay(testbed.variants(), this::takeTurn).withTurn(1);
  }

  Measurement measure(Case request, int repeats) throws IOException {
    int first = timesSent.add(request.name(), repeats);
    List<Request> stream =
        IntStream.range(first, first + repeats).mapToObj(request::request).toList();
    List<String> filters = stream.get(0).values("fq");
    cachedFilters =
        RandomRequest.CACHED_FILTERS.stream()
            .filter(cached -> filters.stream().anyMatch(fq -> fq.endsWith(cached)))
            .toList();
    probes.clear();
    Replay.Result<Variant> result = replay.once(stream, Duration.ofDays(1));
    if (result.agreement().refused() > 0) {
      throw new CliException(
          "case " + request.name() + ": " + result.agreement().examples().get(0));
    }
    Timings<Variant> timings = result.timings();
    return new Measurement(
        request, repeats, cost(testbed.baseline(), timings), cost(variant, timings), outcomes);
  }

  private void takeTurn(Variant next, IORunnable turn) throws IOException {
    testbed.probe(next, Probe.Action.CLEAR_CACHES);
    testbed.cacheFilters(next, cachedFilters);
    Outcomes before = testbed.outcomes(next);
    turn.run();
    probes.put(next, testbed.probe(next, Probe.Action.LAST_SEARCH));
    if (next.equals(variant)) {
      outcomes = testbed.outcomes(next).since(before);
    }
  }

  /** Memory is the least of the repeats, because the first may also fill a pool or load classes. */
  private Measurement.Cost cost(Variant of, Timings<Variant> timings) {
    List<Long> nanos =
        usesCpuTime
            ? probed(of, "cpuNanos")
            : Lists.transform(timings.samples(), sample -> sample.nanos(of));
    return new Measurement.Cost(
        Quantiles.median().compute(nanos) / 1e6, Collections.min(probed(of, "allocatedBytes")));
  }

  private List<Long> probed(Variant of, String key) {
    return Lists.transform(probes.get(of), probe -> probe.path(key).asLong());
  }
}
