// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.points;

import io.learnedcodec.cli.data.Place;
import io.learnedcodec.cli.data.WeightedSampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The distinct requests of a workload, each as a few numbers.
 *
 * @param stream the places in the pool of the requests that are made, in their order
 */
record Requests(List<long[]> pool, Function<Random, IntStream> stream) {
  private static final int CALIBRATION_QUERIES = 2000;

  Requests(List<long[]> pool, WeightedSampler popularity) {
    this(pool, random -> IntStream.generate(() -> popularity.next(random)));
  }

  /** Popularity by Zipf's law, with ranks that have nothing to do with the requests' order. */
  static Requests zipf(Stream<long[]> requests, double exponent) {
    List<long[]> pool = new ArrayList<>(requests.toList());
    Collections.shuffle(pool, new Random(5));
    return new Requests(pool, WeightedSampler.zipf(pool.size(), exponent));
  }

  /** Each city with the one radius, in encoded latitude, at which a box has {@code hits} hits. */
  static Requests aroundCities(Sources sources, long[] cities, double hits) {
    long[] byLatitude = Arrays.stream(cities).sorted().toArray();
    WeightedSampler population =
        new WeightedSampler(sources.cities().stream().mapToDouble(Place::population).toArray());
    Random random = new Random(6);
    long[] centres =
        LongStream.generate(() -> cities[population.next(random)])
            .limit(CALIBRATION_QUERIES)
            .toArray();
    long radius = 1 << 10;
    while (radius < 1 << 29 && meanHits(byLatitude, centres, radius) < hits) {
      radius += radius / 32;
    }
    long found = radius;
    return new Requests(
        Arrays.stream(cities).mapToObj(city -> new long[] {city, found}).toList(), population);
  }

  /** A degree of longitude is encoded in half as many units as one of latitude. */
  private static double meanHits(long[] byLatitude, long[] centres, long radius) {
    long hits = 0;
    for (long centre : centres) {
      int lowest = (int) Math.max(Integer.MIN_VALUE, DataSet.first(centre) - radius);
      int from = Arrays.binarySearch(byLatitude, DataSet.pair(lowest, 0));
      for (int i = from < 0 ? ~from : from;
          i < byLatitude.length && DataSet.first(byLatitude[i]) <= DataSet.first(centre) + radius;
          i++) {
        long east = (long) DataSet.second(byLatitude[i]) - DataSet.second(centre);
        hits += Math.abs(east) <= radius / 2 ? 1 : 0;
      }
    }
    return (double) hits / centres.length;
  }

  /** The quarter hours that have a departure. */
  static Requests slots(long[] times) {
    long length = TimeUnit.MINUTES.toMillis(15);
    LongStream starts = Arrays.stream(times).map(t -> t - Math.floorMod(t, length)).distinct();
    return zipf(starts.mapToObj(start -> new long[] {start, start + length - 1}), 1.01);
  }

  /** Ranges that start anywhere, may overlap, and span up to {@code maxHits} points. */
  static Requests bands(long[] values, int count, int maxHits) {
    long[] sorted = Arrays.stream(values).sorted().toArray();
    Random random = new Random(7);
    Stream<long[]> bands =
        Stream.generate(
            () -> {
              int length = random.nextInt(Math.max(1, Math.min(maxHits, sorted.length)));
              int start = random.nextInt(sorted.length - length);
              return new long[] {sorted[start], sorted[start + length]};
            });
    return zipf(bands.limit(count), 1.01);
  }

  /** The eight bands of a shop's price filter, followed by ranges that are never requested. */
  static Requests priceBands(long[] cents) {
    long[] edges = {0, 1000, 2000, 3000, 5000, 7500, 10_000, 20_000, Integer.MAX_VALUE};
    List<long[]> pool = new ArrayList<>();
    for (int band = 1; band < edges.length; band++) {
      pool.add(new long[] {edges[band - 1], edges[band]});
    }
    Collections.shuffle(pool, new Random(5));
    WeightedSampler popularity = WeightedSampler.zipf(pool.size(), 1.01);
    pool.addAll(bands(cents, 100, cents.length / 5).pool);
    return new Requests(pool, popularity);
  }

  /**
   * The last year, requested {@code count} times over two weeks, followed by as many ranges that
   * are never requested.
   */
  static Requests lastYear(long[] dates, int count) {
    long start = DataSet.TODAY - DataSet.YEAR;
    long pause = TimeUnit.DAYS.toMillis(14) / count;
    List<long[]> pool = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      pool.add(new long[] {start + i * pause, Long.MAX_VALUE});
    }
    pool.addAll(bands(dates, count, dates.length / 5).pool);
    return new Requests(pool, random -> IntStream.range(0, count));
  }

  /** The same pool, of which no request is made twice. */
  Requests eachOnce() {
    return new Requests(pool, random -> IntStream.range(0, pool.size()));
  }

  /** Each distinct value. */
  static Requests values(long[] values, double exponent) {
    return zipf(Arrays.stream(values).distinct().mapToObj(value -> new long[] {value}), exponent);
  }
}
