// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.paper;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.data.Table;
import io.learnedcodec.cli.data.WeightedSampler;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Lookups to time, and a prediction made from other, earlier ones. As in the paper, the list holds
 * the keys that are looked up.
 *
 * @param predicted for each key, its share of the earlier lookups
 * @param lookups the keys to search for, in order
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record KeyStream(double[] predicted, int[] lookups) {
  /** The days at the end of a dated log that are timed. */
  static final int TEST_DAYS = 2;

  private static final int UNIVERSE = 1_000_000;
  private static final int LOOKUPS = 1_000_000;

  private record Entry(String day, String query, double weight) {}

  /** Two streams from one Zipf distribution, whose ranks are scattered over the key space. */
  static KeyStream zipf(double exponent) {
    Random random = new Random(1);
    int[] keyOfRank = Frequencies.permutation(UNIVERSE, random);
    WeightedSampler ranks = WeightedSampler.zipf(UNIVERSE, exponent);
    double[] seen = new double[UNIVERSE];
    for (int i = 0; i < LOOKUPS; i++) {
      seen[keyOfRank[ranks.next(random)]]++;
    }
    return compact(
        seen, IntStream.generate(() -> keyOfRank[ranks.next(random)]).limit(LOOKUPS).toArray());
  }

  /** The last days of a log, predicted from as many days that ended {@code gap} days before. */
  static KeyStream drift(Path table, int gap) throws IOException {
    List<Entry> log =
        Table.read(
            table,
            List.of("date", "query", "country", "popularity"),
            row ->
                new Entry(row.text("date"), row.text("query"), row.number("popularity", 0, 1e15)));
    List<String> days = log.stream().map(Entry::day).distinct().sorted().toList();
    String[] queries = log.stream().map(Entry::query).distinct().sorted().toArray(String[]::new);
    int testFrom = days.size() - TEST_DAYS;
    int trainFrom = testFrom - gap - TEST_DAYS;
    if (trainFrom < 0) {
      throw new CliException(
          table + " has " + days.size() + " days; it needs " + (2 * TEST_DAYS + gap));
    }
    WeightedSampler later =
        new WeightedSampler(weights(log, days.subList(testFrom, days.size()), queries));
    Random random = new Random(1);
    return compact(
        weights(log, days.subList(trainFrom, trainFrom + TEST_DAYS), queries),
        IntStream.generate(() -> later.next(random)).limit(LOOKUPS).toArray());
  }

  private static double[] weights(List<Entry> log, List<String> days, String[] queries) {
    double[] weights = new double[queries.length];
    for (Entry entry : log) {
      if (days.contains(entry.day)) {
        weights[Arrays.binarySearch(queries, entry.query)] += entry.weight;
      }
    }
    return weights;
  }

  private static KeyStream compact(double[] seen, int[] lookups) {
    int[] keys = Arrays.stream(lookups).sorted().distinct().toArray();
    return new KeyStream(
        Frequencies.normalised(Arrays.stream(keys).mapToDouble(key -> seen[key]).toArray()),
        Arrays.stream(lookups).map(key -> Arrays.binarySearch(keys, key)).toArray());
  }

  int keys() {
    return predicted.length;
  }

  /** For each key, its share of the lookups. */
  double[] actual() {
    double[] counts = new double[keys()];
    Arrays.stream(lookups).forEach(key -> counts[key]++);
    return Frequencies.normalised(counts);
  }
}
