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
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares the answers to each request of a replay, and keeps its worst outcome. */
final class AnswerChecker<V, R> {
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

  private final Target<V, R> target;
  private final V baseline;
  private final List<R> requests;
  private final @Nullable Outcome[] outcomes;
  private final Map<Outcome, List<String>> examples = new EnumMap<>(Outcome.class);

  AnswerChecker(Target<V, R> target, List<R> requests) {
    this.target = target;
    this.baseline = target.variants().get(0);
    this.requests = requests;
    this.outcomes = new Outcome[requests.size()];
  }

  /** Checks the variants' answers to one request, and returns whether none refused it. */
  boolean check(int index, Map<V, Answer> answers) throws IOException {
    R request = requests.get(index);
    Answer expected = Objects.requireNonNull(answers.get(baseline));
    if (answers.entrySet().stream()
        .allMatch(actual -> target.agree(actual.getKey(), request, expected, actual.getValue()))) {
      String error = expected.error();
      if (error != null || !target.isUpdate(request)) {
        note(index, error == null ? Outcome.IDENTICAL : Outcome.REFUSED, "Refused (" + error + ")");
      }
    } else if (target.isUpdate(request)
        || (outcomes[index] != Outcome.UNSTABLE && isRepeatable(request, expected))) {
      note(index, Outcome.DIFFERENT, "Answered differently");
    } else {
      note(index, Outcome.UNSTABLE, "Never answered the same way twice");
    }
    return answers.values().stream().allMatch(answer -> answer.error() == null);
  }

  /**
   * Whether the baseline always gives this answer. One try is not enough, because an estimate that
   * uses random numbers, such as a percentile, can come out the same a few times.
   */
  private boolean isRepeatable(R request, Answer expected) throws IOException {
    int tries = examples.containsKey(Outcome.DIFFERENT) ? 1 : TRIES_BEFORE_FIRST_ALARM;
    for (int i = 0; i < tries; i++) {
      if (!target.agree(baseline, request, expected, target.send(baseline, request))) {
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
