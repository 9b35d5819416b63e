// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.solr;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.learnedcodec.cli.demo.HttpCores;
import io.learnedcodec.cli.demo.Searches;
import io.learnedcodec.cli.replay.Answer;
import io.learnedcodec.cli.replay.Target;
import io.learnedcodec.cli.replay.Variant;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sends documents again that the cores already have. Each batch ends in a soft commit, so its time
 * includes finding the old versions, flushing a segment and any merge that follows.
 */
final class Overwrites implements Target<Variant, List<Map<String, String>>> {
  static final String NAME = "overwrite";

  private static final int BATCH = 200;
  private static final int BATCHES = 400;

  private final HttpCores cores;

  Overwrites(HttpCores cores) {
    this.cores = cores;
  }

  static List<List<Map<String, String>>> batches(
      Searches searches, IntFunction<Map<String, String>> doc) {
    return Stream.generate(
            () -> IntStream.generate(searches::popularDoc).limit(BATCH).mapToObj(doc).toList())
        .limit(BATCHES)
        .toList();
  }

  /** The answer is the number of documents afterwards, which a missed overwrite would raise. */
  @Override
  public Answer send(Variant variant, List<Map<String, String>> batch) throws IOException {
    cores.http().postJson(HttpCores.path(variant, "/update"), batch, "softCommit", "true");
    String count =
        cores
            .http()
            .get(HttpCores.path(variant, "/select"), "q", "*:*", "rows", "0")
            .at("/response/numFound")
            .asText();
    return Answer.of(count.getBytes(UTF_8));
  }

  @Override
  public List<Variant> variants() {
    return List.of(Variant.values());
  }

  @Override
  public String kind(List<Map<String, String>> batch) {
    return "overwrite " + BATCH + " documents and commit";
  }

  @Override
  public void clearCaches() {}
}
