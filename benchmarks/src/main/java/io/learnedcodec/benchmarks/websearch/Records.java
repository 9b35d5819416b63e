// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.websearch;

import io.learnedcodec.cli.data.Doc;
import io.learnedcodec.cli.data.WeightedSampler;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Makes up the documents, the same ones each time. The title and the body join two random entries
 * of a corpus. A catalogue's short fields take the titles of further entries, and facet values
 * follow Zipf's law.
 */
final class Records {
  /** A string field whose values are {@code v0}, the most common, to {@code v(size - 1)}. */
  record Facet(String field, int size) {}

  static final List<Facet> FACETS =
      List.of(
          new Facet("category_s", 100),
          new Facet("format_s", 12),
          new Facet("language_s", 40),
          new Facet("site_s", 5),
          new Facet("access_s", 3),
          new Facet("library_s", 30),
          new Facet("era_s", 20),
          new Facet("genre_s", 300),
          new Facet("region_s", 1_000),
          new Facet("topic_s", 10_000));

  /** Short text fields. Each is indexed as written, in NAME_t, and stemmed, in NAME_en. */
  private record Heading(String name, double shareOfRecords) {}

  private static final List<Heading> HEADINGS =
      List.of(
          new Heading("author", 0.9),
          new Heading("subject", 0.8),
          new Heading("publisher", 0.3),
          new Heading("series", 0.2),
          new Heading("place", 0.1),
          new Heading("alt_title", 0.1),
          new Heading("contributor", 0.1),
          new Heading("work", 0.05),
          new Heading("meeting", 0.02),
          new Heading("former_title", 0.02));

  private static final LocalDate NEWEST = LocalDate.of(2025, 1, 1);
  private static final double MEAN_AGE_DAYS = 5_000;

  private final Supplier<List<Doc>> entries;
  private final List<WeightedSampler> facetValues =
      FACETS.stream().map(facet -> WeightedSampler.zipf(facet.size(), 1)).toList();
  private final Random random = new Random(1);

  Records(Supplier<List<Doc>> entries) {
    this.entries = entries;
  }

  /** The names of the short text fields, without their suffix, the most common first. */
  static List<String> headings() {
    return HEADINGS.stream().map(Heading::name).toList();
  }

  /** Documents must be asked for in order, because they share one source of random numbers. */
  Map<String, ?> record(int number) {
    Doc first = entry();
    Doc second = entry();
    String title = first.title() + " " + second.title();
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("id", Integer.toString(number));
    record.put("title", title);
    record.put("title_en", title);
    record.put("title_sort", title.toLowerCase(Locale.ROOT));
    record.put("body", first.body() + " " + second.body());
    record.put("popularity", (int) Math.exp(3 + 1.5 * random.nextGaussian()));
    long age = (long) (MEAN_AGE_DAYS * random.nextExponential());
    record.put("date", NEWEST.minusDays(age) + "T00:00:00Z");
    for (Heading heading : HEADINGS) {
      if (random.nextDouble() < heading.shareOfRecords()) {
        String text = entry().title();
        record.put(heading.name() + "_t", text);
        record.put(heading.name() + "_en", text);
      }
    }
    for (int i = 0; i < FACETS.size(); i++) {
      record.put(FACETS.get(i).field(), "v" + facetValues.get(i).next(random));
    }
    return record;
  }

  private Doc entry() {
    return entries.get().get(random.nextInt(entries.get().size()));
  }
}
