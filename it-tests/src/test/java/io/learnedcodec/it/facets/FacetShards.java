// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.facets;

import io.learnedcodec.it.harness.Await;
import io.learnedcodec.it.search.Dice;
import io.learnedcodec.it.search.SearchSetup;
import io.learnedcodec.it.search.Twins;
import io.learnedcodec.node.SolrProcess;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One random index in two shards, each as {@link Twins}. The large one can be changed. */
final class FacetShards implements AutoCloseable {
  private static final String PLUGIN =
      """
      <searchComponent name="learned" class="io.learnedcodec.solr.LearnedSearchComponent">
        %s
      </searchComponent>
      <requestHandler name="/admin/learned" class="io.learnedcodec.solr.LearnedHandler"/>
      """;

  final Twins large;
  final Twins small;
  private final RandomRecords records;
  private int size;

  /**
   * Indexes a segment of each size into the large shard.
   *
   * @param settings the elements inside the component's
   */
  FacetShards(SolrProcess node, String name, Dice dice, List<Integer> sizes, String settings)
      throws IOException {
    SearchSetup setup =
        SearchSetup.usual()
            .withFilesOf(FacetShards.class)
            .withPlugin(PLUGIN.formatted(settings))
            .with("filterCache", Boolean.toString(!dice.oneIn(8)));
    records = new RandomRecords(dice);
    List<List<Map<String, Object>>> segments = new ArrayList<>();
    for (int count : sizes) {
      segments.add(records.batch("a", size, size + count));
      size += count;
    }
    large = new Twins(node, "facets" + name + "a", setup, segments);
    small = new Twins(node, "facets" + name + "b", setup, List.of(records.batch("b", 0, 600)));
  }

  /** Facets on every field once, and returns how many were passed on for lack of a column. */
  long facetOnEveryField() throws IOException {
    List<String> params = new ArrayList<>(List.of("q", "*:*", "facet", "true", "rows", "0"));
    for (List<String> fields : List.of(RandomFacets.STRINGS, RandomFacets.NUMBERS)) {
      fields.forEach(field -> params.addAll(List.of("facet.field", field)));
    }
    long before = large.counters("facets").at("/passedOn/noColumn").asLong();
    large.assertSameAnswer(params, () -> "every field");
    return large.counters("facets").at("/passedOn/noColumn").asLong() - before;
  }

  void awaitColumns() throws Exception {
    Await.until(
        "the columns are built", () -> large.counters("columns").required("pending").asInt() == 0);
  }

  /** Overwrites, adds, deletes or updates documents in place. Several changes lead to a merge. */
  void change(Dice dice) throws IOException {
    int from = dice.between(0, size);
    switch (dice.between(0, 5)) {
      case 0, 1 -> large.update(records.batch("a", from, from + dice.between(1, 30)));
      case 2 -> {
        int count = dice.pick(List.of(1, 150, 700));
        large.update(records.batch("a", size, size + count));
        size += count;
      }
      case 3 -> large.update(Map.of("delete", Map.of("query", "pages:" + dice.between(20, 200))));
      case 4 -> large.update(Map.of("delete", Map.of("id", "a" + from)));
      default ->
          large.update(
              IntStream.range(0, 10)
                  .mapToObj(
                      i ->
                          Map.of(
                              "id",
                              "a" + dice.between(0, size),
                              "stock",
                              Map.of("set", dice.skewed(40))))
                  .toList());
    }
  }

  @Override
  public void close() throws IOException {
    large.close();
    small.close();
  }
}
