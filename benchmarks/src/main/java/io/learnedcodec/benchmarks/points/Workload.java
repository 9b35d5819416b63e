// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.points;

import static io.learnedcodec.benchmarks.points.DataSet.FIELD;

import java.io.IOException;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;

/** A row of the query benchmark: a stream of requests on one data set. */
enum Workload {
  CLUSTERED_EXACT("exact 2-D lookup, clustered points, Zipf 1.25", DataSet.CLUSTERED, 200_000),
  SMALL_BOX("box around a city, 7 hits", DataSet.CITIES, 200_000),
  MEDIUM_BOX("box around a city, 200 hits", DataSet.CITIES, 100_000),
  TIME_SLOT("time slot of 15 minutes, Zipf 1.01", DataSet.TIMES, 100_000),
  PRICE_BAND("price band of up to 300 hits, Zipf 1.01", DataSet.PRICES, 100_000),
  WIDE_PRICE("wide range of prices, up to 20% of documents", DataSet.PRICES, 500),
  SCORER_BANDS("scorer alone: one of 8 price bands", DataSet.ARTICLE_PRICES, 500),
  SCORER_LAST_YEAR("scorer alone: the last year, as it slides", DataSet.ARTICLE_DATES, 500),
  SCORER_UNSEEN("scorer alone: a new range, up to 20% of documents", DataSet.ARTICLE_PRICES, 500),
  LOW_CARDINALITY("exact value of a low-cardinality field", DataSet.DELAYS, 20_000),
  DISTANCE("distance from a city, 7 hits", DataSet.CITIES, 10_000);

  private static final double METRES_PER_DEGREE = 111_195;

  final String label;
  final DataSet data;

  /** The number of requests that are trained on, and of the later ones that are timed. */
  final int half;

  Workload(String label, DataSet data, int half) {
    this.label = label;
    this.data = data;
    this.half = half;
  }

  Requests requests(Sources sources, long[] values) {
    return switch (this) {
      case CLUSTERED_EXACT -> Requests.values(values, 1.25);
      case SMALL_BOX, DISTANCE -> Requests.aroundCities(sources, values, 7);
      case MEDIUM_BOX -> Requests.aroundCities(sources, values, 200);
      case TIME_SLOT -> Requests.slots(values);
      case PRICE_BAND -> Requests.bands(values, 10_000, 300);
      case WIDE_PRICE -> Requests.bands(values, 1000, values.length / 5);
      case SCORER_BANDS -> Requests.priceBands(values);
      case SCORER_LAST_YEAR -> Requests.lastYear(values, 2 * half);
      case SCORER_UNSEEN -> Requests.bands(values, 4 * half, values.length / 5).eachOnce();
      case LOW_CARDINALITY -> Requests.values(values, 1.01);
    };
  }

  Query query(long[] request) {
    long first = request[0];
    return switch (this) {
      case CLUSTERED_EXACT -> box(first, 0);
      case SMALL_BOX, MEDIUM_BOX -> box(first, request[1]);
      case DISTANCE ->
          LatLonPoint.newDistanceQuery(
              FIELD,
              DataSet.lat(first),
              DataSet.lon(first),
              request[1] * 180 / 0x1p32 * METRES_PER_DEGREE);
      case TIME_SLOT, SCORER_LAST_YEAR -> LongPoint.newRangeQuery(FIELD, first, request[1]);
      case PRICE_BAND, WIDE_PRICE, SCORER_BANDS, SCORER_UNSEEN ->
          DoublePoint.newRangeQuery(FIELD, DataSet.price(first), DataSet.price(request[1]));
      case LOW_CARDINALITY -> IntPoint.newExactQuery(FIELD, (int) first);
    };
  }

  /** A location is two ints on disk, so this is the query that a bounding box becomes. */
  private static Query box(long centre, long radius) {
    return IntPoint.newRangeQuery(FIELD, corner(centre, -radius), corner(centre, radius));
  }

  private static int[] corner(long centre, long offset) {
    return new int[] {
      clamp(DataSet.first(centre) + offset), clamp(DataSet.second(centre) + offset / 2)
    };
  }

  private static int clamp(long value) {
    return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, value));
  }

  /** Does the part of one request that is timed. */
  long time(IndexSearcher searcher, Query query, HitDigest digest) throws IOException {
    if (this != SCORER_BANDS && this != SCORER_LAST_YEAR && this != SCORER_UNSEEN) {
      return digest.of(searcher, query);
    }
    // The scorer has found every hit by the time that it is built.
    Scorer scorer =
        searcher
            .createWeight(query, ScoreMode.COMPLETE_NO_SCORES, 1)
            .scorer(searcher.getLeafContexts().get(0));
    return scorer == null ? -1 : scorer.iterator().nextDoc();
  }
}
