// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.replay.Agreement;
import io.learnedcodec.cli.replay.Speedup;
import io.learnedcodec.cli.replay.Speedup.Finding;
import io.learnedcodec.cli.replay.Variant;
import io.learnedcodec.cli.report.Report.Step;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Decides which step is worth taking, and says so in a sentence or two.
 *
 * <p>A gain counts if it is <em>clear</em>: its 95% interval lies above 1.00x, and at least one
 * kind of search shows it too. It is <em>worthwhile</em> if it is also at least {@link
 * #WORTHWHILE}. The one line is recommended if its gain is worthwhile. The codec is recommended if
 * the whole gain is worthwhile, and the codec adds a worthwhile gain to the one line, or a clear
 * gain where the one line is not enough. Training is recommended unless the untrained codec does as
 * well.
 */
record Verdict(Step step, String text) {
  /** A smaller gain would not repay adding a plugin to a cluster, or rewriting its index. */
  static final double WORTHWHILE = 1.10;

  /** An interval whose ends are further apart than this says little. */
  private static final double WIDE = 1.25;

  /** From this share of searches that could not be replayed on, the verdict mentions them. */
  private static final double NOTABLE_SHARE = 0.02;

  /** From this share on, the rest does not stand for the workload. */
  private static final double DECISIVE_SHARE = 0.5;

  static Verdict of(
      Agreement answers, Map<String, Double> notReplayed, Speed overall, List<Speed> kinds) {
    if (answers.different() > 0) {
      return new Verdict(
          Step.NOTHING,
          "Do not install: %s got another answer than from stock Solr."
              .formatted(Figures.count(answers.different(), "search", "searches")));
    }
    Verdict measured = new Gains(overall, kinds).judge();
    double share = notReplayed.values().stream().mapToDouble(Double::doubleValue).sum();
    if (share < NOTABLE_SHARE) {
      return measured;
    }
    String gap =
        "%s of the logged searches could not be replayed (mostly %s)"
            .formatted(
                Figures.percent(share),
                notReplayed.entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .orElseThrow()
                    .getKey());
    return share < DECISIVE_SHARE
        ? new Verdict(measured.step, measured.text + " But " + gap + ", so yours may differ.")
        : new Verdict(
            Step.NOTHING,
            "Cannot tell: %s. The rest ran at %s.".formatted(gap, throughput(overall.speedup())));
  }

  private static String throughput(Speedup speedup) {
    Speedup.Interval interval = speedup.interval();
    return Figures.times(speedup.ratio())
        + " the throughput of stock Solr"
        + (interval == null
            ? ""
            : " (95%% interval %s to %s)"
                .formatted(Figures.times(interval.low()), Figures.times(interval.high())));
  }

  private record Gains(Speed overall, List<Speed> kinds) {
    Verdict judge() {
      if (overall.speedup().interval() == null) {
        return new Verdict(
            Step.NOTHING, "Cannot tell: too few searches were timed. Give it more --time.");
      }
      boolean oneLine = isWorthwhile(Speed::component);
      if (overall.learned() != null && isWorthwhile(Speed::speedup)) {
        Function<Speed, Speedup> added = speed -> Objects.requireNonNull(speed.trainedCodec());
        if (oneLine ? isWorthwhile(added) : isClear(added)) {
          return recommendCodec();
        }
      }
      return oneLine
          ? recommend(Step.ONE_LINE, "Install the one line", Variant.COMPONENT, "")
          : recommendNothing();
    }

    private Verdict recommendCodec() {
      String alone =
          " The one line alone gives " + Figures.times(overall.component().ratio()) + ".";
      boolean needsTraining =
          isClear(speed -> speed.againstPrevious(Variant.LEARNED))
              || !isClear(speed -> speed.againstPrevious(Variant.UNTRAINED))
              || !isWorthwhile(speed -> speed.againstStock(Variant.UNTRAINED));
      return needsTraining
          ? recommend(
              Step.CODEC_AND_TRAINING,
              "Install the one line and the codec, and train it",
              Variant.LEARNED,
              alone)
          : recommend(Step.CODEC, "Install the one line and the codec", Variant.UNTRAINED, alone);
    }

    private Verdict recommend(Step step, String advice, Variant copy, String more) {
      long slower =
          kinds.stream().filter(k -> k.againstStock(copy).finding() == Finding.SLOWER).count();
      String but =
          slower == 0
              ? "."
              : ", but %s slower."
                  .formatted(Figures.count(slower, "kind of request is", "kinds of request are"));
      return new Verdict(step, advice + ": " + throughput(overall.againstStock(copy)) + but + more);
    }

    private Verdict recommendNothing() {
      Speedup best =
          overall.component().ratio() > overall.speedup().ratio()
              ? overall.component()
              : overall.speedup();
      Speedup.Interval interval = Objects.requireNonNull(best.interval());
      boolean mayBeWorthwhile =
          best.ratio() >= WORTHWHILE
              || (interval.high() >= WORTHWHILE && interval.high() > WIDE * interval.low());
      if (mayBeWorthwhile) {
        return new Verdict(
            Step.NOTHING,
            "Cannot tell: %s is not clear of the noise. Give it more --time or a quieter machine."
                .formatted(throughput(best)));
      }
      return new Verdict(
          Step.NOTHING,
          "Not worth installing: %s%s."
              .formatted(best.finding() == Finding.SLOWER ? "slower, at " : "", throughput(best)));
    }

    private boolean isWorthwhile(Function<Speed, Speedup> gain) {
      return isClear(gain) && gain.apply(overall).ratio() >= WORTHWHILE;
    }

    private boolean isClear(Function<Speed, Speedup> gain) {
      List<Finding> byKind = kinds.stream().map(gain).map(Speedup::finding).toList();
      return gain.apply(overall).finding() == Finding.FASTER
          && (byKind.contains(Finding.FASTER) || byKind.stream().allMatch(Finding.TOO_FEW::equals));
    }
  }
}
