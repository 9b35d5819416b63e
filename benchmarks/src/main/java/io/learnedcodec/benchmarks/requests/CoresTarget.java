// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Exit;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.replay.Answer;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.cli.replay.Target;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.lucene.util.IORunnable;

/**
 * Some cores of a {@link Testbed} as the target of a replay. An answer that differs from the
 * baseline's ends the run, because the times would then mean nothing.
 */
record CoresTarget(Testbed testbed, List<Variant> variants, Testbed.TurnHook hook)
    implements Target<Variant, Request> {
  private static final Pattern COUNTS = Pattern.compile("\"numFound(Exact)?\":\\w+");
  private static final int CONTEXT_CHARS = 150;

  @Override
  public Answer send(Variant variant, Request request) throws IOException {
    return testbed.send(variant, request);
  }

  @Override
  public String kind(Request request) {
    return request.kind();
  }

  @Override
  public boolean isUpdate(Request request) {
    return request.isUpdate();
  }

  @Override
  public void takeTurn(Variant variant, IORunnable turn) throws IOException {
    hook.takeTurn(variant, turn);
  }

  @Override
  public void clearCaches() throws IOException {
    for (Variant variant : variants) {
      testbed.probe(variant, Probe.Action.CLEAR_CACHES);
    }
  }

  @Override
  public boolean agree(Variant variant, Request request, Answer expected, Answer actual) {
    List<Setup> setups = List.of(variants.get(0).setup(), variant.setup());
    if (expected.hasSameContentAs(actual)
        || (setups.contains(Setup.TUNED)
            && JsonFacets.appliesTo(request)
            && JsonFacets.agree(expected, actual))
        || (setups.contains(Setup.INEXACT)
            && withoutCounts(expected).equals(withoutCounts(actual)))) {
      return true;
    }
    int from =
        Math.max(
            0,
            Arrays.mismatch(text(expected).toCharArray(), text(actual).toCharArray())
                - CONTEXT_CHARS);
    throw new CliException(
        Exit.ANSWERS_DIFFER,
        "%s answers %s with [%s], but %s with [%s]"
            .formatted(
                variant, request, excerpt(actual, from), variants.get(0), excerpt(expected, from)));
  }

  private static String withoutCounts(Answer answer) {
    return COUNTS.matcher(text(answer)).replaceAll("");
  }

  private static String excerpt(Answer answer, int from) {
    return Figures.excerpt(text(answer).substring(from).replaceAll("\\s+", " "), 2 * CONTEXT_CHARS);
  }

  private static String text(Answer answer) {
    return Objects.requireNonNullElse(answer.error(), answer.body().utf8ToString());
  }
}
