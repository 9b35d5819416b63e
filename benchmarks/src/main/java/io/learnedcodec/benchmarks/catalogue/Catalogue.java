// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.catalogue;

import io.learnedcodec.cli.data.Doc;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/**
 * Makes up the records of a catalogue, the same ones each time. A record's text is one random entry
 * of a corpus, and that entry is its topic.
 */
final class Catalogue {
  static final int NEWEST_YEAR = 2025;

  /** Records are grouped by this field. Of two million records, about 570,000 values occur. */
  static final String WORK = "work_s";

  private static final double WORKS_PER_RECORD = 0.295;
  private static final double MEAN_AGE_YEARS = 20;

  final Facet format = new Facet("format_ss", 14, 1.1);
  final Facet language = new Facet("language_ss", 150, 1.1);
  final Facet classification = new Facet("classification_s", 300, 1);
  final Facet region = new Facet("region_ss", 3_000, 1.2);
  final Facet site = new Facet("site_s", 5, 1);

  /** The groups of users who may see a record. */
  final Facet access = new Facet("access_ss", 500, 3);

  /** The seven facets of a page, of which a record has ten values on average. */
  final List<Facet> sidebar;

  private final int size;
  private final Supplier<List<Doc>> entries;

  Catalogue(int size, Supplier<List<Doc>> entries) {
    this.size = size;
    this.entries = entries;
    sidebar =
        List.of(
            format,
            new Facet("library_ss", 40, 1.3),
            language,
            classification,
            region,
            new Facet("subject_ss", size / 10, 2.6),
            new Facet("author_ss", size / 10 * 3, 1.7));
  }

  Map<String, ?> record(int number) {
    return record(number, new SplittableRandom(number));
  }

  /** New content for a random record. */
  Map<String, ?> overwrite(RandomGenerator random) {
    return record(random.nextInt(size), random);
  }

  private Map<String, ?> record(int number, RandomGenerator random) {
    int topic = random.nextInt(entries.get().size());
    Doc entry = entries.get().get(topic);
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("id", Integer.toString(number));
    record.put("title", entry.title());
    record.put("body", entry.body());
    record.put("year", NEWEST_YEAR - (int) (MEAN_AGE_YEARS * random.nextExponential()));
    record.put("popularity", (int) Math.exp(random.nextGaussian(3, 1.5)));
    record.put("price", Math.floor(Math.exp(random.nextGaussian(8.3, 1.1))) / 100);
    record.put(WORK, "work" + random.nextInt((int) (WORKS_PER_RECORD * size)));
    for (Facet facet : sidebar) {
      record.put(facet.field(), facet.drawAll(topic, random));
    }
    record.put(site.field(), site.drawAll(topic, random));
    record.put(access.field(), access.drawAll(topic, random));
    return record;
  }
}
