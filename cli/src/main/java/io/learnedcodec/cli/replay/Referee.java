// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import io.learnedcodec.cli.Figures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares the answers to each request of a replay, and keeps the worst that it saw of each. */
final class Referee<R> {
  private static final int EXAMPLES_PER_OUTCOME = 3;
  private static final int EXAMPLE_LENGTH = 200;
  private static final int TRIES_BEFORE_FIRST_ALARM = 50;

  /** From best to worst. */
  private enum Outcome {
    IDENTICAL,
    REFUSED,
    UNSTABLE,
    DIFFERENT
  }

  private final Target<R> target;
  private final List<R> requests;
  private final @Nullable Outcome[] outcomes;
  private final Map<Outcome, List<String>> examples = new EnumMap<>(Outcome.class);

  Referee(Target<R> target, List<R> requests) {
    this.target = target;
    this.requests = requests;
    this.outcomes = new Outcome[requests.size()];
  }

  /** Judges the answers, and returns whether their times count. */
  boolean judge(int index, Function<Variant, Answer> answerOf) throws IOException {
    R request = requests.get(index);
    List<Answer> answers = Stream.of(Variant.values()).map(answerOf).toList();
    Answer stock = answerOf.apply(Variant.STOCK);
    if (answers.stream().allMatch(answer -> target.agree(stock, answer))) {
      String error = stock.error();
      note(index, error == null ? Outcome.IDENTICAL : Outcome.REFUSED, "Refused (" + error + ")");
    } else if (outcomes[index] != Outcome.UNSTABLE && isRepeatable(request, stock)) {
      note(index, Outcome.DIFFERENT, "Answered differently");
    } else {
      note(index, Outcome.UNSTABLE, "Never answered the same way twice");
    }
    return answers.stream().allMatch(answer -> answer.error() == null);
  }

  /** An estimate that draws on chance, such as a percentile, can repeat itself a few times. */
  private boolean isRepeatable(R request, Answer stock) throws IOException {
    int tries = examples.containsKey(Outcome.DIFFERENT) ? 1 : TRIES_BEFORE_FIRST_ALARM;
    for (int i = 0; i < tries; i++) {
      if (!target.agree(stock, target.send(Variant.STOCK, request))) {
        return false;
      }
    }
    return true;
  }

  private void note(int index, Outcome outcome, String what) {
    Outcome before = outcomes[index];
    if (before != null && before.compareTo(outcome) >= 0) {
      return;
    }
    outcomes[index] = outcome;
    List<String> kept = examples.computeIfAbsent(outcome, unused -> new ArrayList<>());
    if (outcome != Outcome.IDENTICAL && kept.size() < EXAMPLES_PER_OUTCOME) {
      kept.add(
          Figures.excerpt(what, EXAMPLE_LENGTH)
              + ": "
              + Figures.excerpt(requests.get(index).toString(), EXAMPLE_LENGTH));
    }
  }

  Agreement agreement() {
    return new Agreement(
        count(Outcome.IDENTICAL),
        count(Outcome.DIFFERENT),
        count(Outcome.UNSTABLE),
        count(Outcome.REFUSED),
        examples.entrySet().stream()
            .sorted(Map.Entry.comparingByKey(Comparator.reverseOrder()))
            .flatMap(entry -> entry.getValue().stream())
            .toList());
  }

  private int count(Outcome outcome) {
    return (int) Arrays.stream(outcomes).filter(outcome::equals).count();
  }
}
