// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.demo;

import static java.util.stream.Collectors.joining;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.data.Doc;
import io.learnedcodec.cli.data.Passages;
import io.learnedcodec.cli.data.Place;
import io.learnedcodec.cli.data.Queries;
import io.learnedcodec.cli.replay.Request;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The demo's documents and searches. Documents, queries and places are each read from the user's
 * table if one is given, and generated otherwise.
 *
 * @param subject a description of the documents, for the report
 * @param notes sentences for the report, which say what data is real and what is generated
 */
record DemoData(String subject, Corpus corpus, List<Request> searches, List<String> notes) {
  private static final int PASSAGES = 600_000;
  private static final int MAX_QUERIES = 50_000;
  private static final int GENERATED_QUERIES = 3_750;
  private static final int GENERATED_PLACES = 100_000;
  private static final int IDS_IN_LIST = 50;
  private static final String FIELDS = "title^2 body";
  private static final String MIX =
      "Of eight searches, four are edismax on title and body for any word, as Solr does by default, and one is for all words. Two filter on the last 1, 2 or 5 years up to a clock that moves, so no cache has the filter. One asks for ids or a place. All count every hit.";

  static DemoData load(List<Path> docTables, @Nullable Path queryTable, @Nullable Path placeTable)
      throws IOException {
    Random random = new Random(1);
    List<Doc> docs = docTables.isEmpty() ? new Passages(PASSAGES) : Doc.read(docTables);
    List<Place> places =
        placeTable == null
            ? Place.generate(Math.min(GENERATED_PLACES, docs.size()), random)
            : Place.read(placeTable);
    Set<String> common = Queries.commonWords(docs);
    List<String> queries =
        queryTable == null
            ? Queries.quote(docs, common, GENERATED_QUERIES, random)
            : Queries.read(queryTable);
    if (queries.size() < 2) {
      throw new CliException(
          queryTable + " has one query: the demo trains on some and times others");
    }

    List<String> used = queries.subList(0, Math.min(MAX_QUERIES, queries.size()));
    String tables = docTables.stream().map(t -> t.getFileName().toString()).collect(joining(", "));
    List<String> notes =
        List.of(
            docTables.isEmpty()
                ? "Documents are overlapping passages of %d to %d words, cut at random from the English Europarl excerpts in Lucene's test framework."
                    .formatted(Passages.MIN_WORDS, Passages.MAX_WORDS)
                : "Ids and text come from " + tables + ".",
            "Dates are generated: ten years, in no order.",
            placeTable == null
                ? "Places and their populations are generated."
                : "Places come from "
                    + placeTable.getFileName()
                    + ", assigned to documents at random.",
            queryTable == null
                ? "Queries are generated: one to four words quoted from the text, repeated by Zipf's law."
                : "Queries come from "
                    + queryTable.getFileName()
                    + (queries.size() > MAX_QUERIES ? ", up to row " + MAX_QUERIES + "." : "."),
            commonShare(used, common),
            repeatShare(used),
            MIX,
            "Searches by id, place and date are generated. Places are picked in proportion to their population.",
            "Times are through HTTP on loopback, with Solr's default caches on every copy.");
    Corpus corpus = new Corpus(docs, places, random);
    String subject = docTables.isEmpty() ? Figures.count(PASSAGES) + " Europarl passages" : tables;
    return new DemoData(subject, corpus, mix(used, new Searches(corpus, random)), notes);
  }

  /**
   * Reports the share of queries with a common word. The speedup depends on it, so readers need it
   * to compare these queries with their own.
   */
  private static String commonShare(List<String> queries, Set<String> common) {
    long count =
        queries.stream()
            .map(query -> query.toLowerCase(Locale.ROOT).split("\\P{L}+", -1))
            .filter(words -> Stream.of(words).anyMatch(common::contains))
            .count();
    return "%s of the queries contain one of the text's %d most frequent words. Such queries are the slowest on stock Solr, and gain the most."
        .formatted(Figures.percent((double) count / queries.size()), common.size());
  }

  private static String repeatShare(List<String> queries) {
    return "%s of the queries repeat an earlier one."
        .formatted(Figures.percent(1 - (double) Set.copyOf(queries).size() / queries.size()));
  }

  /**
   * Interleaves the queries with generated searches, in the proportions that {@link #MIX} gives.
   */
  private static List<Request> mix(List<String> queries, Searches generated) {
    List<Request> searches = new ArrayList<>();
    for (int i = 0; i < queries.size(); i++) {
      searches.add(
          i % 5 == 4
              ? Searches.words("words, all must match", queries.get(i), FIELDS, "AND")
              : Searches.words("words, any may match", queries.get(i), FIELDS, "OR"));
      if (i % 5 == 0) {
        searches.add(
            switch (i / 5 % 3) {
              case 0 -> generated.exactPlace();
              case 1 -> generated.idList(IDS_IN_LIST);
              default -> generated.boxAroundPlace();
            });
      } else if (i % 5 % 2 == 1) {
        searches.add(generated.recentYears());
      }
    }
    return searches;
  }
}
