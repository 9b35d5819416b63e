// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Ticker;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Longs;
import io.learnedcodec.cli.Progress;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs against simulated copies on a simulated clock, so nothing here depends on real time. */
class ReplayTest {
  private static final long MILLI = 1_000_000;
  private static final Duration BUDGET = Duration.ofSeconds(30);

  static class Simulated extends Ticker implements Target<Variant, String> {
    long now;

    long cost(Variant variant, String request) {
      return MILLI;
    }

    Answer answer(Variant variant, String request) {
      return Answer.of(new byte[1]);
    }

    @Override
    public Answer send(Variant variant, String request) {
      now += cost(variant, request);
      return answer(variant, request);
    }

    @Override
    public List<Variant> variants() {
      return List.of(Variant.values());
    }

    @Override
    public boolean isUpdate(String request) {
      return request.startsWith("update");
    }

    @Override
    public String kind(String request) {
      return request.replaceAll("\\d", "");
    }

    @Override
    public void clearCaches() {}

    @Override
    public long read() {
      return now;
    }

    Replay.Result<Variant> replay(List<String> later) throws IOException {
      return newReplay().run(requests("earlier", 100), later, BUDGET);
    }

    Replay<Variant, String> newReplay() {
      return new Replay<>(this, new Progress(new PrintWriter(new StringWriter())), this);
    }
  }

  private static List<String> requests(String kind, int count) {
    return IntStream.range(0, count).mapToObj(i -> kind + i).toList();
  }

  @Test
  void timesOnlyTheLaterRequestsAndKeepsToTheBudget() throws IOException {
    Simulated copies =
        new Simulated() {
          @Override
          long cost(Variant variant, String request) {
            return MILLI
                * switch (variant) {
                  case STOCK, COMPONENT -> 4;
                  case UNTRAINED -> 3;
                  case LEARNED -> 2;
                };
          }
        };
    Timings<Variant> timings = copies.replay(requests("later", 100_000)).timings();

    assertEquals(Set.of("later"), timings.byKind().keySet());
    assertEquals(2, timings.speedup(Variant.STOCK, Variant.LEARNED).ratio(), 1e-9);
    assertEquals(1.5, timings.speedup(Variant.UNTRAINED, Variant.LEARNED).ratio(), 1e-9);
    assertEquals(250, timings.latency(Variant.STOCK).perSecond(), 1e-9);
    assertEquals(4, timings.latency(Variant.STOCK).millisAt(0.99));
    assertEquals(30, copies.now / 1e9, 0.2);
  }

  @Test
  void neitherGoingFirstNorASlowingMachineFavoursACopy() throws IOException {
    Simulated copies =
        new Simulated() {
          private final Set<String> loaded = new HashSet<>();

          @Override
          long cost(Variant variant, String request) {
            return (loaded.add(request) ? 3 * MILLI : MILLI) + now / 20_000;
          }
        };
    Speedup speedup =
        copies.replay(requests("later", 100_000)).timings().speedup(Variant.STOCK, Variant.LEARNED);

    assertEquals(Speedup.Finding.NO_DIFFERENCE, speedup.finding());
    assertEquals(1, speedup.ratio(), 0.01);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8})
  void norDoesTheLengthOfAShortLog(int length) throws IOException {
    Simulated copies =
        new Simulated() {
          private final Set<String> loaded = new HashSet<>();

          @Override
          long cost(Variant variant, String request) {
            return loaded.add(request) ? MILLI / 10 : MILLI / 50;
          }

          @Override
          public void clearCaches() {
            loaded.clear();
          }
        };
    Timings<Variant> timings = copies.replay(requests("later", 32 * length)).timings();

    assertEquals(1, timings.speedup(Variant.STOCK, Variant.LEARNED).ratio(), 0.08);
    assertEquals(1, timings.speedup(Variant.UNTRAINED, Variant.LEARNED).ratio(), 0.08);
  }

  @Test
  void aShortLogIsRepeatedButNeverAnsweredFromTheLastPassesCache() throws IOException {
    Simulated copies =
        new Simulated() {
          private final Set<String> cache = new HashSet<>();

          @Override
          long cost(Variant variant, String request) {
            return cache.add(variant + request) ? 5 * MILLI : MILLI;
          }

          @Override
          public void clearCaches() {
            cache.clear();
          }
        };
    Replay.Result<Variant> result = copies.replay(List.of("new1", "new2", "earlier7"));

    assertEquals(3, result.agreement().identical());
    assertTrue(result.timings().size() > 20);
    assertEquals(5, result.timings().byKind().get("new").latency(Variant.LEARNED).millisAt(0));
    assertEquals(
        1, result.timings().byKind().get("earlier").latency(Variant.LEARNED).millisAt(0.5));
  }

  @Test
  void tellsAWrongAnswerFromAnUnstableOneAndFromARefusal() throws IOException {
    Simulated copies =
        new Simulated() {
          @Override
          Answer answer(Variant variant, String request) {
            return switch (request) {
              case "wrong" -> Answer.of(new byte[variant == Variant.LEARNED ? 2 : 1]);
              case "crash" ->
                  variant == Variant.COMPONENT ? Answer.refused("bug") : Answer.of(new byte[0]);
              case "clock" -> Answer.of(Longs.toByteArray(now));
              case "bad" -> Answer.refused("no such field in " + variant);
              default -> Answer.of(new byte[1]);
            };
          }
        };
    Replay.Result<Variant> result =
        copies.replay(List.of("fine", "bad", "clock", "wrong", "crash"));

    assertEquals(
        new Agreement(
            1,
            2,
            1,
            1,
            List.of(
                "Answered differently: wrong",
                "Answered differently: crash",
                "Never answered the same way twice: clock",
                "Refused (no such field in STOCK): bad")),
        result.agreement());
    assertEquals(Set.of("fine", "clock", "wrong"), result.timings().byKind().keySet());
  }

  /** A stream in which an update is followed by four searches. */
  private static List<String> withUpdates(int count) {
    return IntStream.range(0, count).mapToObj(i -> (i % 5 == 0 ? "update" : "search") + i).toList();
  }

  @Test
  void updatesAreTimedAndThePassEndsRightBeforeOne() throws IOException {
    Simulated copies =
        new Simulated() {
          @Override
          long cost(Variant variant, String request) {
            return isUpdate(request) && variant == Variant.LEARNED ? 6 * MILLI : MILLI;
          }
        };
    Timings<Variant> timings =
        copies.newReplay().withTurn(2).once(withUpdates(1000), Duration.ofMillis(55)).timings();

    assertEquals(3, timings.updates().size());
    assertEquals(12, timings.searches().size());
    assertEquals(0.5, timings.speedup(Variant.STOCK, Variant.LEARNED).ratio(), 1e-9);
    assertEquals(1, timings.searches().speedup(Variant.STOCK, Variant.LEARNED).ratio(), 1e-9);
    assertEquals(
        List.of(0, 5, 10),
        timings.updates().samples().stream().map(Timings.Sample::index).toList());
  }

  @Test
  void aDifferenceAfterAnUpdateIsNotTakenForAnUnstableAnswer() throws IOException {
    Simulated copies =
        new Simulated() {
          private final Multiset<Variant> updates = HashMultiset.create();

          @Override
          Answer answer(Variant variant, String request) {
            updates.add(variant, isUpdate(request) ? 1 : 0);
            boolean wrong = variant == Variant.LEARNED && request.equals("search4");
            return Answer.of(Longs.toByteArray(wrong ? -1 : updates.count(variant)));
          }
        };
    assertEquals(
        new Agreement(15, 1, 0, 0, List.of("Answered differently: search4")),
        copies.newReplay().withTurn(8).once(withUpdates(20), BUDGET).agreement());
  }

  @Test
  void clientsSearchAtOnceButNeverDuringAnUpdate() throws IOException {
    Phaser twoSearches = new Phaser(2);
    AtomicInteger running = new AtomicInteger();
    Simulated copies =
        new Simulated() {
          @Override
          Answer answer(Variant variant, String request) {
            int atOnce = running.incrementAndGet();
            if (isUpdate(request)) {
              assertEquals(1, atOnce);
            } else {
              twoSearches.arriveAndAwaitAdvance();
            }
            running.decrementAndGet();
            return Answer.of(new byte[1]);
          }
        };
    Replay.Result<Variant> result =
        copies.newReplay().withClients(2).withTurn(8).once(withUpdates(20), BUDGET);

    assertEquals(16, result.agreement().identical());
    assertEquals(16 * Variant.values().length / 2, twoSearches.getPhase());
  }

  @Test
  void stopsWhenInterrupted() {
    Thread.currentThread().interrupt();
    try {
      assertThrows(
          InterruptedIOException.class, () -> new Simulated().replay(requests("later", 9)));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
