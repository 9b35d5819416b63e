// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import com.google.common.base.Ticker;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Collections2;
import com.google.common.collect.ListMultimap;
import io.learnedcodec.cli.Progress;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/**
 * Times a stream of requests on all copies of an index, one request at a time.
 *
 * <p>A <em>round</em> sends the next few requests to each copy in turn, and successive rounds go
 * through every order of the copies. So a busy moment of the machine, or going first, costs each
 * copy alike. All copies see one sequence, so their caches hit and miss alike too.
 *
 * <p>Only the later requests are timed. The earlier ones warm the JVM up and fill the caches. When
 * the later ones run out, caches are emptied and filled again before the next <em>pass</em>, so
 * that no pass is answered from the one before.
 */
public final class Replay<R> {
  private static final double WARM_UP_SHARE = 0.3;
  private static final long TURN_NANOS = Duration.ofMillis(10).toNanos();
  private static final int MAX_ROUND_REQUESTS = 32;
  private static final int CACHE_FILLING_REQUESTS = 1_000;

  /** Timed even when the budget has run out, since fewer could support no finding. */
  private static final int MIN_TIMED_REQUESTS = 20;

  private static final int MAX_SAMPLES = 1_000_000;

  /** What a replay found. */
  public record Result(Timings timings, Agreement agreement) {}

  private final Target<R> target;
  private final Progress progress;
  private final Ticker clock;
  private final List<List<Variant>> orders =
      new ArrayList<>(Collections2.orderedPermutations(List.of(Variant.values())));
  private final Random random = new Random(1);
  private int rounds;
  private long sent;
  private long spentNanos;
  private long start;
  private long budgetNanos;

  public Replay(Target<R> target, Progress progress) {
    this(target, progress, Ticker.systemTicker());
  }

  Replay(Target<R> target, Progress progress, Ticker clock) {
    this.target = target;
    this.progress = progress;
    this.clock = clock;
  }

  /** Warms up and measures for about {@code budget} in all. Neither list may be empty. */
  public Result run(List<R> earlier, List<R> later, Duration budget) throws IOException {
    start = clock.read();
    budgetNanos = budget.toNanos();
    long warmUpNanos = (long) (budgetNanos * WARM_UP_SHARE);
    do {
      target.clearCaches();
      pass(earlier, 1, warmUpNanos, Observer.NONE);
    } while (elapsed() < warmUpNanos);

    // A slow warm-up must not eat the time that is meant for measuring.
    budgetNanos += elapsed() - warmUpNanos;
    List<R> filling =
        earlier.subList(Math.max(0, earlier.size() - CACHE_FILLING_REQUESTS), earlier.size());
    Referee<R> referee = new Referee<>(target, later);
    List<Timings.Sample> samples = new ArrayList<>();
    do {
      target.clearCaches();
      pass(filling, 1, elapsed() + (budgetNanos - elapsed()) / 4, Observer.NONE);
      pass(
          later,
          samples.isEmpty() ? MIN_TIMED_REQUESTS : 1,
          budgetNanos,
          (index, turn) -> {
            if (referee.judge(index, turn.andThen(Timed::answer))) {
              samples.add(sample(target.kind(later.get(index)), turn));
            }
          });
    } while (elapsed() < budgetNanos && samples.size() < MAX_SAMPLES && !samples.isEmpty());
    return new Result(new Timings(samples), referee.agreement());
  }

  private Timings.Sample sample(String kind, Function<Variant, Timed> turn) {
    return new Timings.Sample(
        kind,
        rounds,
        turn.apply(Variant.STOCK).nanos,
        turn.apply(Variant.COMPONENT).nanos,
        turn.apply(Variant.UNTRAINED).nanos,
        turn.apply(Variant.LEARNED).nanos);
  }

  private record Timed(Answer answer, long nanos) {}

  /** Is given what each copy made of one request. */
  private interface Observer {
    Observer NONE = (index, turn) -> {};

    void observe(int index, Function<Variant, Timed> turn) throws IOException;
  }

  /** Goes on until the requests run out, or the time does and {@code atLeast} were sent. */
  private void pass(List<R> requests, int atLeast, long deadline, Observer observer)
      throws IOException {
    int from = 0;
    do {
      int size = Math.min(roundSize(), requests.size() - from);
      round(requests, from, size, observer);
      from += size;
      progress.advance((double) elapsed(), (double) budgetNanos);
    } while (from < requests.size() && (from < atLeast || elapsed() < deadline));
  }

  private void round(List<R> requests, int from, int size, Observer observer) throws IOException {
    if (rounds % orders.size() == 0) {
      // A fixed cycle would fall into step with a short log, and give each request its own order.
      Collections.shuffle(orders, random);
    }
    ListMultimap<Variant, Timed> turns = ArrayListMultimap.create();
    for (Variant variant : orders.get(rounds % orders.size())) {
      for (R request : requests.subList(from, from + size)) {
        long before = clock.read();
        Answer answer = target.send(variant, request);
        long took = Math.max(1, clock.read() - before);
        turns.put(variant, new Timed(answer, took));
        spentNanos += took;
        sent++;
      }
    }
    for (int i = 0; i < size; i++) {
      int request = i;
      observer.observe(from + i, variant -> turns.get(variant).get(request));
    }
    rounds++;
  }

  /** From past rounds only: a size that depended on this round's times would bias them. */
  private int roundSize() {
    long fitting = sent == 0 ? 1 : TURN_NANOS / (spentNanos / sent);
    return (int) Math.max(1, Math.min(MAX_ROUND_REQUESTS, fitting));
  }

  private long elapsed() {
    return clock.read() - start;
  }
}
