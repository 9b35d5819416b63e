// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.learnedcodec.cli.data.WeightedSampler;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.zip.GZIPOutputStream;

/**
 * Writes a log in which every line belongs to a search, which is the most work a line can be.
 * Queries have one to three of a million words, drawn by Zipf's law, so that most are distinct.
 */
final class SyntheticLog {
  static final String CORE = "shop";

  private static final int WORDS = 1_000_000;
  private static final long START = Instant.parse("2025-03-04T00:00:00Z").toEpochMilli();
  private static final DateTimeFormatter SOLR_TIME = formatter("yyyy-MM-dd HH:mm:ss.SSS");
  private static final DateTimeFormatter NCSA_TIME = formatter("dd/MMM/yyyy:HH:mm:ss Z");

  /** The kinds of log. */
  enum Shape {
    SOLR("solr.log"),
    GZIP("solr.log, gzip"),
    CLOUD("solr.log of 2 shards"),
    JSON("JSON lines"),
    ACCESS("access log"),
    EDISMAX("solr.log, edismax with filters");

    final String label;

    Shape(String label) {
      this.label = label;
    }
  }

  /** What was written, before compression. */
  record Size(long bytes, long lines, long searches) {}

  private final WeightedSampler words = WeightedSampler.zipf(WORDS, 1);
  private final SplittableRandom random = new SplittableRandom(1);

  Size write(Shape shape, long bytes, Path file) throws IOException {
    long written = 0;
    long lines = 0;
    long searches = 0;
    try (OutputStream raw = Files.newOutputStream(file);
        OutputStream out =
            new BufferedOutputStream(shape == Shape.GZIP ? new GZIPOutputStream(raw) : raw)) {
      while (written < bytes) {
        for (String line : search(shape, searches++)) {
          byte[] encoded = line.getBytes(UTF_8);
          out.write(encoded);
          out.write('\n');
          written += encoded.length + 1;
          lines++;
        }
      }
    }
    return new Size(written, lines, searches);
  }

  private List<String> search(Shape shape, long number) {
    Instant time = Instant.ofEpochMilli(START + 5 * number);
    String params = "q=" + query() + "&rows=10&wt=json";
    String context = "c: s: r: x:" + CORE + " t:node-" + number;
    return switch (shape) {
      case SOLR, GZIP -> List.of(line(time, context, message(params, "")));
      case EDISMAX -> List.of(line(time, context, message(params + edismax(), "")));
      case CLOUD -> distributed(time, params, "node-" + number);
      case JSON ->
          List.of(
              ("{\"@timestamp\":\"" + time + "\",\"log.level\":\"INFO\",\"core\":\"" + CORE)
                  + ("\",\"message\":\"" + message(params, "") + "\"}"));
      case ACCESS ->
          List.of(
              ("192.0.2.7 - - [" + NCSA_TIME.format(time) + "] \"GET /solr/" + CORE + "/select?")
                  + (params + " HTTP/1.1\" 200 " + random.nextInt(9000)));
    };
  }

  private List<String> distributed(Instant time, String params, String rid) {
    String shard = params + "&isShard=true&rid=" + rid + "&NOW=" + time.toEpochMilli();
    String ids = "&ids=d" + words.next(random) + ",d" + words.next(random);
    return List.of(
        line(time, replica(1, rid), message(shard + "&shards.purpose=16388", "")),
        line(time, replica(2, rid), message(shard + "&shards.purpose=16388", "")),
        line(time, replica(1, rid), message(shard + "&shards.purpose=64" + ids, "")),
        line(time, replica(2, rid), message(params, " rid=" + rid)));
  }

  private static String replica(int shard, String rid) {
    return "c:"
        + CORE
        + " s:shard"
        + shard
        + " x:"
        + CORE
        + "_shard"
        + shard
        + "_replica_n1 t:"
        + rid;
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

  private String message(String params, String rid) {
    return ("webapp=/solr path=/select params={" + params + "}" + rid)
        + (" hits=" + random.nextInt(500) + " status=0 QTime=" + random.nextInt(40));
  }

  private String line(Instant time, String context, String message) {
    return (SOLR_TIME.format(time) + " INFO  (qtp1665197552-" + (10 + random.nextInt(20)) + ") [")
        + (context + "] o.a.s.c.S.Request " + message);
  }

  private static DateTimeFormatter formatter(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneOffset.UTC);
  }
}
