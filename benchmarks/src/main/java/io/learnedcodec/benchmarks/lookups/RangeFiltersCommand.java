// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.lookups;

import io.learnedcodec.benchmarks.requests.Dataset;
import io.learnedcodec.benchmarks.requests.Row;
import io.learnedcodec.benchmarks.requests.RowsCommand;
import io.learnedcodec.benchmarks.requests.Setup;
import io.learnedcodec.cli.data.WeightedSampler;
import io.learnedcodec.cli.replay.Request;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code benchmarks/run range-filters}. No filter of its streams occurs twice. */
@Command(
    name = "range-filters",
    description = "Times wide range filters that are not in Solr's filter cache, on one segment.",
    footer = "%nExample: benchmarks/run range-filters --time 10s")
public final class RangeFiltersCommand extends RowsCommand {
  private static final int REQUESTS = 6_000;
  private static final long YEAR = Duration.ofDays(365).toMillis();

  /** The time of the newest article. */
  private static final long TODAY = 55 * YEAR;

  /** The clock advances by two weeks over a stream: one is learned, and the next is timed. */
  private static final long TICK = Duration.ofDays(14).toMillis() / REQUESTS;

  private static final List<Integer> PRICE_EDGES =
      List.of(0, 10, 20, 30, 50, 75, 100, 200, 1_000_000);

  @Option(names = "--size", paramLabel = "N", description = "Articles (default: ${DEFAULT-VALUE}).")
  private int size = 2_000_000;

  public RangeFiltersCommand() {
    super(Setup.STOCK, Setup.ONE_LINE, Setup.NO_PROFILE, Setup.TRAINED);
  }

  @Override
  protected List<Row> rows() {
    List<Integer> bands = new ArrayList<>(IntStream.range(1, PRICE_EDGES.size()).boxed().toList());
    Collections.shuffle(bands, new Random(5));
    WeightedSampler popularity = WeightedSampler.zipf(bands.size(), 1.01);
    return List.of(
        row(
            "bands",
            "one of 8 price bands",
            i -> priceBand(bands.get(popularity.next(new SplittableRandom(i))), i)),
        row(
            "last-year",
            "the last year, as it slides",
            i -> "time_point:[" + (TODAY - YEAR + i * TICK) + " TO *]"));
  }

  /** The upper end differs each time by much less than a cent, so that no cache has the filter. */
  private static String priceBand(int band, int serial) {
    return "price_point:["
        + PRICE_EDGES.get(band - 1)
        + " TO "
        + (PRICE_EDGES.get(band) + serial * 1e-8)
        + "]";
  }

  private static Row row(String name, String label, IntFunction<String> filter) {
    IntFunction<Request> request =
        i -> Request.of(name, "/select", "q", "*:*", "fq", filter.apply(i), "fl", "[docid]");
    return new Row(name, label, Row.stream(REQUESTS, request)).asTypical();
  }

  @Override
  protected Dataset dataset(List<Row> rows) {
    return new Dataset(
        "range-filters", size, 1, 1, RangeFiltersCommand::article, Row.mix(rows, Row::earlier));
  }

  /** An article with a log-normal price and a time within ten years. */
  private static Map<String, ?> article(int number) {
    SplittableRandom random = new SplittableRandom(number);
    return Map.of(
        "id", Integer.toString(number),
        "price_point", Math.floor(Math.exp(random.nextGaussian(8.3, 1.1))) / 100,
        "time_point", random.nextLong(TODAY - 10 * YEAR, TODAY));
  }
}
