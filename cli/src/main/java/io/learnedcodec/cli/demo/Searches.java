// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.demo;

import static java.util.stream.Collectors.joining;

import io.learnedcodec.cli.data.Place;
import io.learnedcodec.cli.data.WeightedSampler;
import io.learnedcodec.cli.replay.Request;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Generates searches of a {@link Corpus}, each for the top ten hits. Documents and dates are picked
 * by Zipf's law, with the latest date as the most popular. Places are picked in proportion to their
 * population.
 */
public final class Searches {
  /** The {@code fl} parameter of most searches. */
  private static final String RETURNED = "id,score";

  private static final double BOX_DEGREES = 0.25;
  private static final int DAYS_IN_RANGE = 7;
  private static final List<Integer> YEARS_BACK = List.of(1, 2, 5);
  private static final Duration TICK = Duration.ofMinutes(1);

  private final Corpus corpus;
  private final Random random;
  private final List<Integer> docsByPopularity;
  private final WeightedSampler docRanks;
  private final WeightedSampler places;
  private final List<LocalDate> latestDaysFirst;
  private final WeightedSampler dayRanks;
  private Instant now;

  public Searches(Corpus corpus, Random random) {
    this.corpus = corpus;
    this.random = random;
    docsByPopularity = new ArrayList<>(IntStream.range(0, corpus.size()).boxed().toList());
    Collections.shuffle(docsByPopularity, random);
    docRanks = WeightedSampler.zipf(corpus.size(), 1);
    places = new WeightedSampler(corpus.places().stream().mapToDouble(Place::population).toArray());
    latestDaysFirst = corpus.latestDaysFirst();
    now = latestDaysFirst.get(0).atStartOfDay(ZoneOffset.UTC).toInstant();
    dayRanks = WeightedSampler.zipf(latestDaysFirst.size(), 1);
  }

  /** Returns the index of a random document in the corpus, picked by popularity. */
  public int popularDoc() {
    return docsByPopularity.get(docRanks.next(random));
  }

  /** Returns an edismax search of {@code fields}, with the operator {@code AND} or {@code OR}. */
  public static Request words(String kind, String query, String fields, String operator) {
    return Request.of(
        kind, "/select", "q", query, "defType", "edismax", "qf", fields, "q.op", operator, "fl",
        RETURNED);
  }

  public Request idList(int size) {
    // Ids may hold commas, but never a tab.
    String ids = Stream.generate(this::popularId).limit(size).collect(joining("\t"));
    return Request.of(
        "list of " + size + " ids",
        "/select",
        "q",
        "{!terms f=id separator='\t'}" + ids,
        "fl",
        RETURNED);
  }

  public Request get() {
    return Request.of("get by id", "/get", "id", popularId(), "fl", "id,title");
  }

  public Request exactPlace() {
    String point = Corpus.quantized(popularPlace());
    return filter("exact place", "location:[" + point + " TO " + point + "]");
  }

  public Request boxAroundPlace() {
    Place place = popularPlace();
    return filter(
        "box around a place",
        "location:[%s,%s TO %s,%s]"
            .formatted(
                Math.max(-90, place.lat() - BOX_DEGREES),
                Math.max(-180, place.lon() - BOX_DEGREES),
                Math.min(90, place.lat() + BOX_DEGREES),
                Math.min(180, place.lon() + BOX_DEGREES)));
  }

  public Request nearPlace(int kilometres) {
    String point = Corpus.quantized(popularPlace());
    return filter(
        "within " + kilometres + " km",
        "{!geofilt sfield=location pt=" + point + " d=" + kilometres + "}");
  }

  public Request dateRange() {
    LocalDate last = latestDaysFirst.get(dayRanks.next(random));
    LocalDate first = last.minusDays(DAYS_IN_RANGE - 1);
    return filter("range of dates", "date:[" + first + "T00:00:00Z TO " + last + "T00:00:00Z]");
  }

  /**
   * Returns a search that filters on the last few years. The end of the range advances with each
   * call, as an unrounded {@code NOW} does, so the filter is never in the filter cache.
   */
  Request recentYears() {
    now = now.plus(TICK);
    int years = YEARS_BACK.get(random.nextInt(YEARS_BACK.size()));
    Instant edge = now.atOffset(ZoneOffset.UTC).minusYears(years).toInstant();
    String filter = "date:[" + edge + " TO " + now + "]";
    // Scores are not requested, because Solr would then spend most of its time giving every match
    // the same score.
    return Request.of("sliding range of years", "/select", "q", "*:*", "fq", filter, "fl", "id");
  }

  private static Request filter(String kind, String filter) {
    return Request.of(kind, "/select", "q", "*:*", "fq", filter, "fl", RETURNED);
  }

  private String popularId() {
    return corpus.doc(popularDoc()).id();
  }

  private Place popularPlace() {
    return corpus.places().get(places.next(random));
  }
}
