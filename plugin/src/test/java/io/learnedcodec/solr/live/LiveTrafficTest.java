// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.live;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.profile.FieldUse;
import io.learnedcodec.profile.TermTraffic;
import io.learnedcodec.profile.Usage;
import io.learnedcodec.solr.training.FieldUses;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.junit.jupiter.api.Test;

class LiveTrafficTest {
  private final LiveTraffic live = new LiveTraffic(2 << 20, 6 << 20);

  private static Query term(String text) {
    return new TermQuery(new Term("f", text));
  }

  @Test
  void aFullQueueDropsSamplesUntilItIsDrained() {
    live.setMemoryLimits(64 << 10, 192 << 10);
    for (int i = 0; i < 10_000; i++) {
      live.offer(new Sample(List.of(term("t" + i)), 1));
    }
    double kept = live.drainQueue();
    assertTrue(kept > 0 && kept < 1000, "kept " + kept);
    assertEquals(10_000, kept + live.dropped());

    live.offer(new Sample(List.of(term("more")), 1));
    assertEquals(kept + 1, live.drainQueue());
  }

  @Test
  void aSampleThatCannotBeReadSpoilsNoOther() {
    live.offer(new Sample(List.of(term("bad")), Double.NaN));
    live.offer(new Sample(List.of(term("good")), 1));

    assertEquals(1, live.take().terms("f").size());
    assertEquals(1, live.dropped());
  }

  @Test
  void aFilterCountsAgainOnceTheCacheWouldHaveEvictedIt() {
    for (String filter : List.of("hot", "a", "hot", "b", "hot", "a")) {
      live.offer(new Sample(List.of(), List.of(term(filter)), 1, 2, Set.of(), 1));
    }
    TermTraffic terms = live.take().terms("f");
    assertEquals(
        List.of(2.0, 1.0, 1.0), List.of(terms.weight(0), terms.weight(1), terms.weight(2)));
  }

  @Test
  void aFiltersPopularityAndAFieldsUseCountEveryRequest() {
    Set<FieldUses.Use> uses = Set.of(new FieldUses.Use(FieldUse.FACET, "author"));
    for (int i = 0; i < 3; i++) {
      live.offer(new Sample(List.of(), List.of(term("hot")), 1, 2, uses, 2));
    }
    Usage usage = live.take().usage();
    assertEquals(6, usage.requestsFor(term("hot")));
    assertEquals(Map.of("author", 6.0), usage.fields(FieldUse.FACET, 1));
  }

  @Test
  void theSamplerTakesAllOfAQuietMinuteAndWeighsTheRest() {
    Sampler sampler = new Sampler(0.05);
    long minute = TimeUnit.MINUTES.toNanos(1);
    double[] weights =
        DoubleStream.generate(() -> sampler.weigh(minute)).limit(1_000_000).toArray();

    assertTrue(Arrays.stream(weights, 0, Sampler.TAKEN_EACH_MINUTE).allMatch(w -> w == 1));
    // Both margins are over ten standard deviations.
    assertEquals(50_000, Arrays.stream(weights).map(Math::signum).sum(), 2500);
    assertEquals(1_000_000, Arrays.stream(weights).sum(), 50_000);
    assertEquals(1, sampler.weigh(2 * minute));
    assertEquals(0, new Sampler(0).weigh(minute));
  }
}
