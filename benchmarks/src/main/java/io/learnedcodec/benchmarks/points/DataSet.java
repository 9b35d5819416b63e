// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.points;

import io.learnedcodec.benchmarks.points.Sources.Flight;
import io.learnedcodec.cli.data.Place;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.geo.GeoEncodingUtils;

/** One point for each document, held as a long. Two dimensions take half of it each. */
enum DataSet {
  /** Two ints, in a thousand clusters of different sizes. */
  CLUSTERED,
  CITIES,
  /** Departures in milliseconds, in the order of the documents. */
  TIMES,
  /** A fare in cents, made up from the flight's miles and indexed as a double. */
  PRICES,
  /** Minutes of delay: a few hundred distinct ints. */
  DELAYS,
  /** A log-normal price in cents for each of a shop's articles, indexed as a double. */
  ARTICLE_PRICES,
  /** A time in ten years for each article, in no order. */
  ARTICLE_DATES;

  static final String FIELD = "point";

  static final long YEAR = TimeUnit.DAYS.toMillis(365);

  /** No article is later. */
  static final long TODAY = 55 * YEAR;

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  long[] values(Sources sources) {
    SplittableRandom random = new SplittableRandom(3);
    return switch (this) {
      case CLUSTERED -> clustered(sources.points).toArray();
      case CITIES -> sources.cities().stream().mapToLong(DataSet::location).toArray();
      case TIMES -> sources.flights().stream().mapToLong(Flight::millis).toArray();
      case PRICES ->
          sources.flights().stream()
              .mapToLong(
                  f -> (long) ((4000 + 12 * f.miles()) * Math.exp(random.nextGaussian() / 3)))
              .toArray();
      case DELAYS -> sources.flights().stream().mapToLong(Flight::delay).toArray();
      case ARTICLE_PRICES ->
          LongStream.generate(() -> (long) Math.exp(random.nextGaussian(8.3, 1.1)))
              .limit(sources.points)
              .toArray();
      case ARTICLE_DATES -> random.longs(sources.points, TODAY - 10 * YEAR, TODAY).toArray();
    };
  }

  static LongStream clustered(long count) {
    SplittableRandom random = new SplittableRandom(4);
    int[] xs = random.ints(1000, -1 << 30, 1 << 30).toArray();
    int[] ys = random.ints(1000, -1 << 30, 1 << 30).toArray();
    double[] spreads = random.doubles(1000, 18, 25).map(bits -> Math.pow(2, bits)).toArray();
    return LongStream.range(0, count)
        .map(
            i -> {
              int cluster = random.nextInt(xs.length);
              return pair(
                  (int) random.nextGaussian(xs[cluster], spreads[cluster]),
                  (int) random.nextGaussian(ys[cluster], spreads[cluster]));
            });
  }

  private static long location(Place place) {
    return pair(
        GeoEncodingUtils.encodeLatitude(place.lat()),
        GeoEncodingUtils.encodeLongitude(place.lon()));
  }

  List<Field> document(long value) {
    return switch (this) {
      case CLUSTERED -> List.of(new IntPoint(FIELD, first(value), second(value)));
      case CITIES -> List.of(new LatLonPoint(FIELD, lat(value), lon(value)));
      case TIMES, ARTICLE_DATES -> List.of(new LongPoint(FIELD, value));
      case PRICES, ARTICLE_PRICES -> List.of(new DoublePoint(FIELD, price(value)));
      case DELAYS -> List.of(new IntPoint(FIELD, (int) value));
    };
  }

  static long pair(int first, int second) {
    return ((long) first << Integer.SIZE) | Integer.toUnsignedLong(second);
  }

  static int first(long pair) {
    return (int) (pair >> Integer.SIZE);
  }

  static int second(long pair) {
    return (int) pair;
  }

  static double lat(long location) {
    return GeoEncodingUtils.decodeLatitude(first(location));
  }

  static double lon(long location) {
    return GeoEncodingUtils.decodeLongitude(second(location));
  }

  static double price(long cents) {
    return cents / 100.0;
  }
}
