// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import io.learnedcodec.cli.data.WeightedSampler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/**
 * Documents of one field, and a stream of requests for its terms.
 *
 * @param isText whether a document is analysed text, and not a single key
 * @param requests the terms of each request, in order of arrival
 */
record Dataset(boolean isText, List<String> documents, List<List<String>> requests) {
  static final String FIELD = "field";

  private static final double ZIPF_EXPONENT = 1.01;

  static Dataset text(List<String> documents, List<String> queries) throws IOException {
    List<List<String>> requests = new ArrayList<>();
    try (Analyzer analyzer = new StandardAnalyzer()) {
      for (String query : queries) {
        List<String> words = new ArrayList<>();
        try (TokenStream tokens = analyzer.tokenStream(FIELD, query)) {
          CharTermAttribute word = tokens.addAttribute(CharTermAttribute.class);
          for (tokens.reset(); tokens.incrementToken(); ) {
            words.add(word.toString());
          }
          tokens.end();
        }
        if (!words.isEmpty()) {
          requests.add(words);
        }
      }
    }
    return new Dataset(true, documents, requests);
  }

  static Dataset uuids(int count) {
    Random random = new Random(1);
    return keys(count, random, () -> uuid(random));
  }

  /** Version 4, as {@link UUID#randomUUID} makes them, but repeatable. */
  static String uuid(Random random) {
    long high = (random.nextLong() & ~0xF000L) | 0x4000L;
    return new UUID(high, random.nextLong() >>> 2 | Long.MIN_VALUE).toString();
  }

  static Dataset urls(int count) {
    Random random = new Random(2);
    WeightedSampler sites = WeightedSampler.zipf(200, 1);
    return keys(
        count,
        random,
        () ->
            String.format(
                Locale.ROOT,
                "https://www.shop-%d.example.com/catalogue/department-%d/products/item-%d.html",
                sites.next(random),
                random.nextInt(30),
                random.nextInt(1_000_000)));
  }

  static Dataset paddedNumbers(int count) {
    Random random = new Random(3);
    return keys(
        count, random, () -> String.format(Locale.ROOT, "%020d", random.nextInt(2 * count)));
  }

  /**
   * Made-up words of two to four Han characters, three bytes each, some far commoner than others.
   */
  static Dataset hanWords(int count) {
    Random random = new Random(4);
    WeightedSampler characters = WeightedSampler.zipf(5000, 1);
    return keys(
        count,
        random,
        () -> {
          StringBuilder word = new StringBuilder();
          for (int length = 2 + random.nextInt(3); length > 0; length--) {
            word.appendCodePoint(0x4E00 + characters.next(random) * 7919 % 20_000);
          }
          return word.toString();
        });
  }

  /** Distinct keys, and as many requests, whose popularity is unrelated to order or segment. */
  private static Dataset keys(int count, Random random, Supplier<String> generator) {
    Set<String> keys = new LinkedHashSet<>();
    while (keys.size() < count) {
      keys.add(generator.get());
    }
    List<String> byRank = new ArrayList<>(keys);
    Collections.shuffle(byRank, random);
    WeightedSampler zipf = WeightedSampler.zipf(count, ZIPF_EXPONENT);
    List<List<String>> requests =
        Stream.generate(() -> List.of(byRank.get(zipf.next(random)))).limit(count).toList();
    return new Dataset(false, List.copyOf(keys), requests);
  }

  /** The same requests, over at most so many evenly spaced documents. */
  Dataset sample(int count) {
    List<String> sample = new ArrayList<>();
    int size = Math.min(count, documents.size());
    for (long i = 0; i < size; i++) {
      sample.add(documents.get((int) (i * documents.size() / size)));
    }
    return new Dataset(isText, sample, requests);
  }

  List<List<String>> trainingRequests() {
    return requests.subList(0, requests.size() / 2);
  }

  List<List<String>> timedRequests() {
    return requests.subList(requests.size() / 2, requests.size());
  }
}
