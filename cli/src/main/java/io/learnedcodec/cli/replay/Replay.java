// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import com.google.common.base.Ticker;
import com.google.common.collect.Maps;
import io.learnedcodec.cli.Progress;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IORunnable;

/**
 * Times a stream of requests on every variant of a {@link Target}, and compares their answers.
 *
 * <p>A <em>round</em> takes the next few requests and gives each variant a <em>turn</em> at them.
 * The order of the turns rotates, so that a busy moment of the machine, or going first, costs each
 * variant alike. All variants see the same sequence, so their caches hit and miss alike too.
 *
 * <p>The stream may contain updates, which are timed like any other request. An update always
 * starts a round and runs alone, so every variant answers each search from the same documents.
 *
 * @param <V> identifies a variant
 * @param <R> a request
 */
public final class Replay<V, R> {
  private static final double WARM_UP_SHARE = 0.3;
  private static final long TURN_NANOS = Duration.ofMillis(10).toNanos();
  private static final int MAX_TURN_REQUESTS = 32;
  private static final int CACHE_FILLING_REQUESTS = 1_000;

  /** These are timed even when the time has run out, since fewer would support no finding. */
  private static final int MIN_TIMED_REQUESTS = 20;

  private static final int MAX_SAMPLES = 1_000_000;

  /** What a replay found. A request that any variant refused has no timings. */
  public record Result<V>(Timings<V> timings, Agreement agreement) {}

  private final Target<V, R> target;
  private final Progress progress;
  private final Ticker clock;
  private final List<V> order;
  private final Random random = new Random(1);
  private IOConsumer<IORunnable> aroundTimedPass = IORunnable::run;
  private int clients = 1;
  private int turnRequests;
  private int rounds;
  private long sent;
  private long spentNanos;
  private long start;
  private long budgetNanos;

  public Replay(Target<V, R> target, Progress progress) {
    this(target, progress, Ticker.systemTicker());
  }

  Replay(Target<V, R> target, Progress progress, Ticker clock) {
    this.target = target;
    this.progress = progress;
    this.clock = clock;
    this.order = new ArrayList<>(target.variants());
  }

  /** Sets the number of requests in a turn. The default is as many as take about 10 ms. */
  public Replay<V, R> withTurn(int requests) {
    if (requests < 1) {
      throw new IllegalArgumentException("a turn needs at least one request, got " + requests);
    }
    turnRequests = requests;
    return this;
  }

  /**
   * Has this many clients share the requests of each turn. They fall idle one by one as a turn
   * ends, so set a turn that is many times their number.
   */
  public Replay<V, R> withClients(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("at least one client is needed, got " + count);
    }
    clients = count;
    return this;
  }

  /** Has {@code around} run each timed pass, so that it can add untimed work before and after. */
  public Replay<V, R> aroundTimedPasses(IOConsumer<IORunnable> around) {
    aroundTimedPass = around;
    return this;
  }

  /**
   * Warms up on the earlier requests and times the later ones, for about {@code budget} in all. If
   * the later ones run out, they are timed again, after the caches have been emptied and refilled
   * from the earlier ones. Neither list may be empty.
   */
  public Result<V> run(List<R> earlier, List<R> later, Duration budget) throws IOException {
    begin(budget);
    long warmUpNanos = (long) (budgetNanos * WARM_UP_SHARE);
    do {
      target.clearCaches();
      pass(earlier, 1, warmUpNanos, (index, responses) -> {});
    } while (elapsed() < warmUpNanos);

    // A slow warm-up must not use up the time that is meant for measuring.
    budgetNanos += elapsed() - warmUpNanos;
    List<R> filling =
        earlier.subList(Math.max(0, earlier.size() - CACHE_FILLING_REQUESTS), earlier.size());
    Recorder recorder = new Recorder(later);
    List<?> samples = recorder.samples;
    do {
      target.clearCaches();
      pass(filling, 1, elapsed() + (budgetNanos - elapsed()) / 4, (index, responses) -> {});
      int atLeast = samples.isEmpty() ? MIN_TIMED_REQUESTS : 1;
      aroundTimedPass.accept(() -> pass(later, atLeast, budgetNanos, recorder));
    } while (elapsed() < budgetNanos && samples.size() < MAX_SAMPLES && !samples.isEmpty());
    return recorder.result();
  }

  /**
   * Times each request once, until they or the time run out, but for at least one round. It does
   * not warm up and leaves the caches as they are. The list may not be empty.
   */
  public Result<V> once(List<R> requests, Duration limit) throws IOException {
    begin(limit);
    Recorder recorder = new Recorder(requests);
    pass(requests, 1, budgetNanos, recorder);
    return recorder.result();
  }

  private void begin(Duration budget) {
    start = clock.read();
    budgetNanos = budget.toNanos();
  }

  private record Response(Answer answer, long nanos) {}

  /** Receives every variant's response to the request at an index of the stream. */
  private interface Observer<V> {
    void observe(int index, Map<V, Response> responses) throws IOException;
  }

  /** Compares the answers and keeps the times. */
  private final class Recorder implements Observer<V> {
    private final List<R> requests;
    private final AnswerChecker<V, R> checker;
    private final List<Timings.Sample<V>> samples = new ArrayList<>();

    Recorder(List<R> requests) {
      this.requests = requests;
      this.checker = new AnswerChecker<>(target, requests);
    }

    @Override
    public void observe(int index, Map<V, Response> responses) throws IOException {
      if (checker.check(index, Maps.transformValues(responses, Response::answer))) {
        R request = requests.get(index);
        Map<V, Long> nanos = Map.copyOf(Maps.transformValues(responses, Response::nanos));
        samples.add(
            new Timings.Sample<>(
                index, target.kind(request), target.isUpdate(request), rounds, nanos));
      }
    }

    Result<V> result() {
      return new Result<>(new Timings<>(samples), checker.agreement());
    }
  }

  /** Goes on until the requests run out, or the time does and {@code atLeast} were sent. */
  private void pass(List<R> requests, int atLeast, long deadline, Observer<V> observer)
      throws IOException {
    int from = 0;
    do {
      int to = nextUpdate(requests, from + 1, Math.min(from + turnSize(), requests.size()));
      round(requests.subList(from, to), from, observer);
      from = to;
      progress.advance((double) elapsed(), (double) budgetNanos);
    } while (from < requests.size()
        && (from < atLeast || elapsed() < deadline || isShortlyBeforeUpdate(requests, from)));
  }

  /**
   * The first searches after a commit are the slowest. A pass goes on up to an update that is near,
   * since it would otherwise time more than their share of them.
   */
  private boolean isShortlyBeforeUpdate(List<R> requests, int from) {
    int limit = Math.min(from + MAX_TURN_REQUESTS, requests.size());
    int next = nextUpdate(requests, from, limit);
    return from < next && next < limit;
  }

  /** Returns the index of the first update from {@code from} on, or else {@code limit}. */
  private int nextUpdate(List<R> requests, int from, int limit) {
    int index = from;
    while (index < limit && !target.isUpdate(requests.get(index))) {
      index++;
    }
    return index;
  }

  private void round(List<R> requests, int firstIndex, Observer<V> observer) throws IOException {
    if (rounds % order.size() == 0) {
      // A fixed cycle could fall into step with a short stream, and always favour one variant.
      Collections.shuffle(order, random);
    }
    Collections.rotate(order, 1);
    List<Map<V, Response>> responses =
        Stream.<Map<V, Response>>generate(HashMap::new).limit(requests.size()).toList();
    for (V variant : order) {
      Response[] turn = new Response[requests.size()];
      target.takeTurn(variant, () -> sendAll(variant, requests, turn));
      for (int i = 0; i < turn.length; i++) {
        responses.get(i).put(variant, turn[i]);
        spentNanos += turn[i].nanos;
      }
      sent += turn.length;
    }
    for (int i = 0; i < requests.size(); i++) {
      observer.observe(firstIndex + i, responses.get(i));
    }
    rounds++;
  }

  private void sendAll(V variant, List<R> requests, Response[] responses) throws IOException {
    AtomicInteger next = new AtomicInteger();
    if (target.isUpdate(requests.get(0))) {
      responses[next.getAndIncrement()] = send(variant, requests.get(0));
    }
    Parallel.repeat(
        clients,
        () -> {
          for (int i = next.getAndIncrement(); i < responses.length; i = next.getAndIncrement()) {
            responses[i] = send(variant, requests.get(i));
          }
        });
  }

  private Response send(V variant, R request) throws IOException {
    long before = clock.read();
    Answer answer = target.send(variant, request);
    return new Response(answer, Math.max(1, clock.read() - before));
  }

  /** Uses past rounds only, because a size that depended on this round's times would bias them. */
  private int turnSize() {
    if (turnRequests > 0) {
      return turnRequests;
    }
    long fitting = sent == 0 ? 1 : TURN_NANOS / (spentNanos / sent);
    return clients * (int) Math.max(1, Math.min(MAX_TURN_REQUESTS, fitting));
  }

  private long elapsed() {
    return clock.read() - start;
  }
}
