// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Generated documents, searches that reach terms and points in every way, and logs. */
public final class Corpus {
  public static final int SIZE = 3000;

  private static final int VOCABULARY = 20_000;
  private static final int WORDS_PER_DOC = 30;
  private static final Instant FIRST_DAY = Instant.parse("2020-01-01T00:00:00Z");

  /** Each is a {@code q}. */
  public static final List<String> SEARCHES =
      List.of(
          "*:*",
          "body:w1",
          "body:w77 body:w5000 body:absent",
          "+body:w2 +body:w3 -title:w1",
          "body:\"w1 w2\"~3",
          "body:w12*",
          "body:w?7",
          "body:wx12~1",
          "body:[w300 TO w320]",
          "body:absent",
          "id:d42",
          "{!terms f=id}d1,d500,d2999,d3100,nothing",
          "rank_i:17",
          "rank_i:(3 5 8 13 21)",
          "rank_i:[100 TO 140}",
          "date:[2020-03-01T00:00:00Z TO 2020-04-01T00:00:00Z]",
          "{!bbox sfield=location pt=10,10 d=900}",
          "{!geofilt sfield=location pt=-20,25 d=700}");

  private Corpus() {}

  /** The document with this number, the same at every call. */
  public static Map<String, Object> doc(int number) {
    SplittableRandom random = new SplittableRandom(number);
    return Map.of(
        "id", "d" + number,
        "title", words(random, 3),
        "body", words(random, WORDS_PER_DOC),
        "rank_i", random.nextInt(1000),
        "date", FIRST_DAY.plus(Duration.ofHours(random.nextInt(10_000))).toString(),
        "location", random.nextDouble(-40, 40) + "," + random.nextDouble(-40, 40));
  }

  private static String words(SplittableRandom random, int count) {
    return random
        .doubles(count)
        .mapToObj(draw -> "w" + (int) Math.pow(VOCABULARY, draw))
        .collect(Collectors.joining(" "));
  }

  /** A log that asks for each of the words 50 times. Other words give other lines and times. */
  public static String logOf(String... words) {
    StringBuilder log = new StringBuilder();
    int hour = Math.floorMod(Arrays.hashCode(words), 24);
    for (int second = 0; second < 50; second++) {
      for (String word : words) {
        log.append(
            String.format(
                Locale.ROOT,
                "2024-05-01 %02d:00:%02d.000 INFO  (qtp1-1) [] o.a.s.c.S.Request webapp=/solr"
                    + " path=/select params={q=body:%s&wt=javabin&version=2} hits=1 status=0"
                    + " QTime=1\n",
                hour,
                second,
                word));
      }
    }
    return log.toString();
  }
}
