// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.logs;

import io.learnedcodec.cli.data.WeightedSampler;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/**
 * Writes a log in which every line is a search, since those take longest to read. Queries have one
 * to three of a million words, drawn by Zipf's law, so that most are distinct.
 */
final class SyntheticLog {
  static final String CORE = "shop";

  private static final int WORDS = 1_000_000;
  private static final long START = Instant.parse("2025-03-04T00:00:00Z").toEpochMilli();
  private static final DateTimeFormatter SOLR_TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** What was written. */
  record Size(long bytes, long searches) {}

  private final WeightedSampler words = WeightedSampler.zipf(WORDS, 1);
  private final SplittableRandom random = new SplittableRandom(1);

  /** With {@code edismax}, each search also has several fields and two filters. */
  Size write(long bytes, boolean edismax, Path file) throws IOException {
    long written = 0;
    long searches = 0;
    try (Writer out = Files.newBufferedWriter(file)) {
      while (written < bytes) {
        String line =
            line(searches++, "q=" + query() + "&rows=10&wt=json" + (edismax ? edismax() : ""));
        out.write(line);
        written += line.length();
      }
    }
    return new Size(written, searches);
  }

  private String edismax() {
    return "&defType=edismax&qf=title^2+body&pf=title&fq=date:[NOW/DAY-7DAYS+TO+NOW]&fq=brand_s:b"
        + random.nextInt(100);
  }

  private String query() {
    StringJoiner query = new StringJoiner("+");
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      query.add("w" + Integer.toString(words.next(random) * 2053 + 1, Character.MAX_RADIX));
    }
    return query.toString();
  }

  private String line(long number, String params) {
    return SOLR_TIME.format(Instant.ofEpochMilli(START + 5 * number))
        + (" INFO  (qtp1665197552-" + (10 + random.nextInt(20)) + ")")
        + (" [c: s: r: x:" + CORE + " t:node-" + number + "] o.a.s.c.S.Request")
        + (" webapp=/solr path=/select params={" + params + "}")
        + (" hits=" + random.nextInt(500) + " status=0 QTime=" + random.nextInt(40) + "\n");
  }
}
