// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.demo;

import static java.util.stream.Collectors.joining;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.data.Doc;
import io.learnedcodec.cli.data.Place;
import io.learnedcodec.cli.data.Queries;
import io.learnedcodec.cli.replay.Request;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The demo's documents and its stream of searches: from the user's tables where there are any, and
 * generated where not.
 *
 * @param notes which parts are real and which are generated
 */
record DemoData(String subject, Corpus corpus, List<Request> searches, List<String> notes) {
  private static final int MAX_QUERIES = 50_000;
  private static final int GENERATED_QUERIES = 20_000;
  private static final int GENERATED_PLACES = 100_000;
  private static final int IDS_IN_LIST = 50;
  private static final String FIELDS = "title^2 body";

  /** One search of another kind follows every so many queries. */
  private static final int QUERIES_PER_OTHER = 3;

  static DemoData load(List<Path> docTables, @Nullable Path queryTable, @Nullable Path placeTable)
      throws IOException {
    Random random = new Random(1);
    List<Doc> docs = docTables.isEmpty() ? Doc.europarl() : Doc.read(docTables);
    List<Place> places =
        placeTable == null
            ? Place.generate(Math.min(GENERATED_PLACES, docs.size()), random)
            : Place.read(placeTable);
    List<String> queries = queryTable == null ? generate(docs, random) : Queries.read(queryTable);
    if (queries.size() < 2) {
      throw new CliException(
          queryTable + " has one query: the demo trains on some and times others");
    }

    String tables = docTables.stream().map(t -> t.getFileName().toString()).collect(joining(", "));
    List<String> notes =
        List.of(
            docTables.isEmpty()
                ? "Text and dates are real: Europarl excerpts from Lucene's test framework."
                : "Ids and text come from " + tables + ". Dates are generated.",
            placeTable == null
                ? "Places and their populations are generated."
                : "Places come from "
                    + placeTable.getFileName()
                    + ", dealt to documents at random.",
            queryTable == null
                ? "Queries are generated, and repeat by Zipf's law. Those for any word quote the text, common words and all. Those for all words are drawn from its vocabulary."
                : "Queries come from "
                    + queryTable.getFileName()
                    + (queries.size() > MAX_QUERIES ? ", up to row " + MAX_QUERIES + "." : "."),
            "Searches by id, place and date are generated. Population stands in for popularity.",
            "Times are through HTTP on loopback, with Solr's default caches.");
    Corpus corpus = new Corpus(docs, places, random);
    List<String> used = queries.subList(0, Math.min(MAX_QUERIES, queries.size()));
    String subject = docTables.isEmpty() ? "the demo's Europarl index" : tables;
    return new DemoData(subject, corpus, mix(used, new Searches(corpus, random)), notes);
  }

  private static List<String> generate(List<Doc> docs, Random random) {
    List<String> forAny = Queries.quote(docs, GENERATED_QUERIES / 2, random);
    List<String> forAll = Queries.generate(docs, GENERATED_QUERIES / 2, random);
    return IntStream.range(0, GENERATED_QUERIES)
        .mapToObj(i -> (i % 2 == 0 ? forAny : forAll).get(i / 2))
        .toList();
  }

  /** Every other query asks for any of its words, as Solr does by default, and the rest for all. */
  private static List<Request> mix(List<String> queries, Searches generated) {
    List<Request> searches = new ArrayList<>();
    for (int i = 0; i < queries.size(); i++) {
      searches.add(
          i % 2 == 0
              ? Searches.words("words, any may match", queries.get(i), FIELDS, "OR")
              : Searches.words("words, all must match", queries.get(i), FIELDS, "AND"));
      if (i % QUERIES_PER_OTHER == 0) {
        searches.add(
            switch (i / QUERIES_PER_OTHER % 5) {
              case 0 -> generated.exactPlace();
              case 1 -> generated.idList(IDS_IN_LIST);
              case 2 -> generated.boxAroundPlace();
              case 3 -> generated.get();
              default -> generated.dateRange();
            });
      }
    }
    return searches;
  }
}
