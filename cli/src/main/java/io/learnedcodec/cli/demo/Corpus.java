// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.demo;

import io.learnedcodec.cli.data.Doc;
import io.learnedcodec.cli.data.Place;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.geo.GeoEncodingUtils;

/**
 * Documents that each have an id, text, a date and a place. Dates and places are assigned at
 * random.
 */
public final class Corpus {
  private static final LocalDate FIRST_DAY = LocalDate.of(2015, 1, 1);
  private static final int DAYS = 3650;

  private final List<Doc> docs;
  private final int[] epochDays;
  private final List<Place> places;

  /** {@code docs} is not copied, because it may generate its documents on demand. */
  public Corpus(List<Doc> docs, List<Place> places, Random random) {
    this.docs = docs;
    epochDays = new int[docs.size()];
    Arrays.setAll(epochDays, i -> (int) FIRST_DAY.toEpochDay() + random.nextInt(DAYS));
    this.places = new ArrayList<>(places);
    Collections.shuffle(this.places, random);
  }

  public int size() {
    return docs.size();
  }

  Doc doc(int i) {
    return docs.get(i);
  }

  LocalDate date(int i) {
    return LocalDate.ofEpochDay(epochDays[i]);
  }

  /** Returns the distinct dates of the documents, in descending order. */
  List<LocalDate> latestDaysFirst() {
    return IntStream.of(epochDays)
        .distinct()
        .mapToObj(LocalDate::ofEpochDay)
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  /** Returns all places. With fewer documents than places, some have no document. */
  List<Place> places() {
    return places;
  }

  /** Returns the place of document {@code i}. */
  public Place place(int i) {
    return places.get(i % places.size());
  }

  /**
   * Returns the fields of document {@code i} for the schema in {@code solr-config}. The caller may
   * add to the map.
   */
  public Map<String, String> fields(int i) {
    Doc doc = docs.get(i);
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("id", doc.id());
    fields.put("title", doc.title());
    fields.put("body", doc.body());
    fields.put("date", date(i) + "T00:00:00Z");
    fields.put("location", quantized(place(i)));
    return fields;
  }

  /**
   * Returns a place as {@code lat,lon}, rounded to the precision at which Lucene indexes it. A
   * range query with this value as both bounds then matches the place.
   */
  static String quantized(Place place) {
    return GeoEncodingUtils.decodeLatitude(GeoEncodingUtils.encodeLatitude(place.lat()))
        + ","
        + GeoEncodingUtils.decodeLongitude(GeoEncodingUtils.encodeLongitude(place.lon()));
  }
}
