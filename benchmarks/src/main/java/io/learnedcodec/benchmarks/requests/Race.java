// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import com.google.common.collect.Collections2;
import com.google.common.collect.Lists;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.replay.Answer;
import io.learnedcodec.cli.replay.Request;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Times one row. A round sends the next few queries to each variant in turn, and successive rounds
 * go through every order of the variants, so a busy moment of the machine costs each alike.
 *
 * <p>Caches start empty, and each line of the queries is sent once. So a cache answers only what
 * the users themselves repeated, and does so for every variant.
 */
final class Race {
  /** The times, and the share of the timed requests that each variant's component served. */
  record Result(Rounds rounds, Map<Variant, Double> served) {}

  private static final int TURN = 8;

  /** Clients fall idle one by one at the end of a turn, which a longer turn makes up for. */
  private static final int SHARED_TURN = 48;

  private static final double WARM_UP_SHARE = 0.2;
  private static final double MAX_REFUSED_SHARE = 0.02;
  private static final Pattern COUNT =
      Pattern.compile("\"numFound\":\\d+|\"numFoundExact\":(true|false)");

  private final Node node;
  private final Workload workload;
  private final List<Variant> variants;
  private final List<List<Variant>> orders;
  private final Random random = new Random(1);
  private int refused;

  /** The variants must include stock. */
  Race(Node node, Workload workload, List<Variant> variants) {
    this.node = node;
    this.workload = workload;
    this.variants = variants;
    this.orders = new ArrayList<>(Collections2.permutations(variants));
  }

  /** Warms up on the earlier queries, and then times the later ones until they or the time end. */
  Result run(List<String> earlier, List<String> later, Duration time) throws IOException {
    for (Variant variant : variants) {
      node.emptyCaches(core(variant));
    }
    Duration warmUp = Duration.ofNanos((long) (time.toNanos() * WARM_UP_SHARE));
    pass(earlier.subList(Math.max(0, earlier.size() - later.size()), earlier.size()), warmUp);

    Map<Variant, Node.Tally> before = new EnumMap<>(Variant.class);
    for (Variant variant : variants) {
      if (variant != Variant.STOCK) {
        before.put(variant, node.tally(core(variant)));
      }
    }
    refused = 0;
    Rounds rounds = pass(later, time.minus(warmUp));
    if (refused > MAX_REFUSED_SHARE * rounds.size()) {
      throw new CliException(workload + ": Solr refused " + refused + " of " + rounds.size());
    }
    Map<Variant, Double> served = new EnumMap<>(Variant.class);
    for (Map.Entry<Variant, Node.Tally> start : before.entrySet()) {
      Node.Tally end = node.tally(core(start.getKey()));
      served.put(start.getKey(), end.shareServedSince(start.getValue()));
    }
    return new Result(rounds, served);
  }

  /** Sends at least one round. Fails if the variants disagree, as times would then mean nothing. */
  Rounds pass(List<String> queries, Duration time) {
    long start = System.nanoTime();
    Rounds rounds = new Rounds();
    int round = 0;
    for (List<String> texts :
        Lists.partition(queries, workload.clients() == 1 ? TURN : SHARED_TURN)) {
      if (round % orders.size() == 0) {
        Collections.shuffle(orders, random);
      }
      Map<Variant, Answer[]> answers = new EnumMap<>(Variant.class);
      for (Variant variant : orders.get(round++ % orders.size())) {
        answers.put(variant, turn(variant, texts, rounds));
      }
      compare(texts, answers);
      if (System.nanoTime() - start > time.toNanos()) {
        break;
      }
    }
    return rounds;
  }

  private Answer[] turn(Variant variant, List<String> texts, Rounds rounds) {
    List<Request> requests = texts.stream().map(text -> workload.request(text, variant)).toList();
    String core = core(variant);
    Answer[] answers = new Answer[requests.size()];
    long[] nanos = new long[requests.size()];
    AtomicInteger next = new AtomicInteger();
    Runnable client =
        () -> {
          for (int i = next.getAndIncrement(); i < answers.length; i = next.getAndIncrement()) {
            long start = System.nanoTime();
            try {
              answers[i] = node.send(core, requests.get(i));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
            nanos[i] = System.nanoTime() - start;
          }
        };
    List<CompletableFuture<Void>> others =
        Stream.generate(() -> CompletableFuture.runAsync(client))
            .limit(workload.clients() - 1L)
            .toList();
    client.run();
    others.forEach(CompletableFuture::join);
    rounds.add(variant, nanos);
    return answers;
  }

  private void compare(List<String> texts, Map<Variant, Answer[]> answers) {
    Answer[] stock = Objects.requireNonNull(answers.get(Variant.STOCK));
    for (int i = 0; i < stock.length; i++) {
      refused += stock[i].error() == null ? 0 : 1;
      String expected = comparable(stock[i]);
      for (Map.Entry<Variant, Answer[]> other : answers.entrySet()) {
        if (!comparable(other.getValue()[i]).equals(expected)) {
          Variant variant = other.getKey();
          throw new CliException(
              core(variant) + " answers unlike stock: " + workload.request(texts.get(i), variant));
        }
      }
    }
  }

  private String comparable(Answer answer) {
    String text = answer.error() == null ? answer.body().utf8ToString() : answer.error();
    return workload == Workload.MIN_EXACT_STOCK ? COUNT.matcher(text).replaceAll("") : text;
  }

  private String core(Variant variant) {
    return workload.copy(variant).name();
  }
}
