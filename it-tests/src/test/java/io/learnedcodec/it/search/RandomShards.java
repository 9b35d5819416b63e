// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.Json;
import io.learnedcodec.node.SolrProcess;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One random index in two shards, a large and a small, each as {@link Twins}. */
final class RandomShards implements AutoCloseable {
  private static final int WINDOW = 4_096;

  private final SearchSetup setup;
  private final RandomDocs docs;
  private final int size;
  private final Twins large;
  private final Twins small;

  /** The same number gives the same index. With {@code stockOnly}, both twins search as stock. */
  RandomShards(SolrProcess node, long number, boolean stockOnly) throws IOException {
    Dice dice = new Dice(~number);
    setup = SearchSetup.draw(number, dice);
    SearchSetup installed = stockOnly ? setup.withHandlerOnly() : setup;
    docs = new RandomDocs(dice, setup.nested());
    List<Integer> sizes = new ArrayList<>();
    sizes.add(dice.between(2, 3) * WINDOW + dice.pick(List.of(-1, 0, 1, 63, 64, 1_000, 3_333)));
    for (int i = dice.between(0, 3); i > 0; i--) {
      sizes.add(dice.between(0, sizes.size()), dice.pick(List.of(1, 64, 130, 900, WINDOW)));
    }
    size = sizes.stream().mapToInt(Integer::intValue).sum();
    large = new Twins(node, number + "a", installed, segments("a", sizes));
    small =
        new Twins(node, number + "b", installed, segments("b", List.of(dice.between(0, 1_500))));
    if (installed.learned()) {
      rewrite(large.subject(), new Dice(number));
    }
  }

  private List<List<Map<String, Object>>> segments(String prefix, List<Integer> sizes) {
    List<List<Map<String, Object>>> segments = new ArrayList<>();
    int from = 0;
    for (int count : sizes) {
      segments.add(docs.batch(prefix, from, from + count));
      from += count;
    }
    return segments;
  }

  /** Comes before any delete, since a rewrite would drop the document and renumber the rest. */
  private void rewrite(Core core, Dice dice) throws IOException {
    if (!dice.oneIn(3)) {
      core.train(Stream.generate(words(dice)::word).limit(50).toArray(String[]::new));
    }
    Json.assertComplete(core.refresh("minGain", "0"));
  }

  /** Deletes, overwrites or adds documents of the large shard. */
  void change(Dice dice) throws IOException {
    int from = dice.between(0, size);
    switch (dice.between(0, 3)) {
      case 0 -> large.update(docs.batch("a", from, from + dice.between(1, 200)));
      case 1 -> delete("+kind:parent +id:a" + dice.between(10, 99) + "*");
      case 2 -> delete("+kind:parent +rank:" + dice.between(0, 20));
      default -> delete("+kind:parent +title:w" + dice.between(2, 14));
    }
  }

  /** Takes the children too, or they would be left to the next parent. */
  private void delete(String parents) throws IOException {
    if (setup.nested()) {
      large.update(Map.of("delete", Map.of("query", "{!child of=kind:parent}" + parents)));
    }
    large.update(Map.of("delete", Map.of("query", parents)));
  }

  SearchSetup setup() {
    return setup;
  }

  RandomWords words(Dice dice) {
    return new RandomWords(dice, docs.vocabulary());
  }

  Twins large() {
    return large;
  }

  Twins small() {
    return small;
  }

  @Override
  public void close() throws IOException {
    large.close();
    small.close();
  }
}
