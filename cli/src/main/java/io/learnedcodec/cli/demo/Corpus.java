// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.demo;

import io.learnedcodec.cli.data.Doc;
import io.learnedcodec.cli.data.Place;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.geo.GeoEncodingUtils;

/** Documents that each have an id, text, a date and a place. Places are dealt out at random. */
public final class Corpus {
  private static final LocalDate FIRST_GENERATED_DAY = LocalDate.of(2015, 1, 1);
  private static final int GENERATED_DAYS = 3650;

  private final List<Doc> docs = new ArrayList<>();
  private final List<Place> places;

  /** Gives a random date to each document that has none. */
  public Corpus(List<Doc> docs, List<Place> places, Random random) {
    for (Doc doc : docs) {
      LocalDate generated = FIRST_GENERATED_DAY.plusDays(random.nextInt(GENERATED_DAYS));
      this.docs.add(
          doc.date() != null ? doc : new Doc(doc.id(), doc.title(), doc.body(), generated));
    }
    this.places = new ArrayList<>(places);
    Collections.shuffle(this.places, random);
  }

  public int size() {
    return docs.size();
  }

  List<Doc> docs() {
    return docs;
  }

  /** All places. With fewer documents than places, some have no document. */
  List<Place> places() {
    return places;
  }

  /** The place of document {@code i}. */
  public Place place(int i) {
    return places.get(i % places.size());
  }

  /** Document {@code i} in the schema of {@code solr-config}. The caller may add fields. */
  public Map<String, String> fields(int i) {
    Doc doc = docs.get(i);
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("id", doc.id());
    fields.put("title", doc.title());
    fields.put("body", doc.body());
    fields.put("date", doc.date() + "T00:00:00Z");
    fields.put("location", exactly(place(i)));
    return fields;
  }

  /** A place on Lucene's grid of coordinates, where a box with this at both corners finds it. */
  static String exactly(Place place) {
    return GeoEncodingUtils.decodeLatitude(GeoEncodingUtils.encodeLatitude(place.lat()))
        + ","
        + GeoEncodingUtils.decodeLongitude(GeoEncodingUtils.encodeLongitude(place.lon()));
  }
}
