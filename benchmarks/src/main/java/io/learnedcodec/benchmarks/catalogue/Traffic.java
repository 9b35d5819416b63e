// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.catalogue;

import static java.util.stream.Collectors.joining;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.data.WeightedSampler;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.util.Utils;

/** The requests that applications send to a {@link Catalogue}. */
final class Traffic {
  private static final String FIELDS = "title^3 body";
  private static final String RETURNED = "id,title,score";
  private static final int POPULAR_QUERIES = 2_000;
  private static final double REPEATED_SHARE = 0.3;
  private static final int SHORT_QUERY_WORDS = 3;
  private static final int USERS = 300;
  private static final int GROUPS_PER_USER = 20;
  private static final List<String> YEARS =
      List.of("year:[2015 TO *]", "year:[2000 TO 2014]", "year:[* TO 1999]");
  private static final List<String> SHELF_SORTS =
      List.of("price asc,id asc", "price desc,id asc", "popularity desc,id asc");

  /**
   * The source of one request's random choices.
   *
   * @param timed whether the request is in the half of its stream that is timed
   */
  record Draw(RandomGenerator random, boolean timed) {}

  /** The popular queries recur in both halves of a stream. Each half has other rare ones. */
  private static final class QueryPool {
    private final List<String> queries;
    private final int popular;
    private final WeightedSampler popularity;

    QueryPool(List<String> queries) {
      if (queries.size() < 3) {
        throw new CliException("--queries needs at least three queries of up to three words");
      }
      this.queries = queries;
      popular = Math.min(POPULAR_QUERIES, queries.size() / 3);
      popularity = WeightedSampler.zipf(popular, 1);
    }

    String next(Draw draw) {
      if (draw.random.nextDouble() < REPEATED_SHARE) {
        return queries.get(popularity.next(draw.random));
      }
      int half = (queries.size() - popular) / 2;
      return queries.get(popular + (draw.timed ? half : 0) + draw.random.nextInt(half));
    }
  }

  private final Catalogue catalogue;
  private final QueryPool allQueries;
  private final QueryPool shortQueries;
  private final WeightedSampler users = WeightedSampler.zipf(USERS, 1);

  Traffic(Catalogue catalogue, List<String> queries) {
    this.catalogue = catalogue;
    allQueries = new QueryPool(queries);
    shortQueries =
        new QueryPool(
            queries.stream().filter(q -> q.split("\\s+", -1).length <= SHORT_QUERY_WORDS).toList());
  }

  /** Up to three words, of which most must match, and the sidebar. */
  ModifiableSolrParams search(Draw draw) {
    return withSidebar(mostWords(draw));
  }

  /** Any word, and the sidebar. */
  ModifiableSolrParams any(Draw draw) {
    return withSidebar(anyWord(draw));
  }

  /** No words, up to two clicked values, and the sidebar. */
  ModifiableSolrParams browse(Draw draw) {
    return withSidebar(clicks(draw.random.nextInt(3), draw.random));
  }

  /** What a crawler sends: two to four clicked values, and one of the first three pages. */
  ModifiableSolrParams crawl(Draw draw) {
    return withSidebar(clicks(2 + draw.random.nextInt(3), draw.random))
        .set("start", 10 * draw.random.nextInt(3));
  }

  /** A shop's page of one site and format, with JSON facets. */
  ModifiableSolrParams shelf(Draw draw) {
    Map<String, Object> facets = new LinkedHashMap<>();
    for (Facet facet : List.of(catalogue.language, catalogue.classification, catalogue.region)) {
      facets.put(facet.field(), Map.of("type", "terms", "field", facet.field()));
    }
    facets.put(
        "price", Map.of("type", "range", "field", "price", "start", 0, "end", 200, "gap", 20));
    return query("*:*")
        .set("fl", "id,title,price")
        .add("fq", term(catalogue.site, draw.random), term(catalogue.format, draw.random))
        .add("sort", pick(SHELF_SORTS, draw.random))
        .add("json.facet", Utils.toJSONString(facets, -1));
  }

  /** Words with highlighting, and filters on the site, the years and the user's groups. */
  ModifiableSolrParams portal(Draw draw) {
    SplittableRandom user = new SplittableRandom(users.next(draw.random));
    String groups =
        Stream.generate(() -> catalogue.access.draw(user))
            .distinct()
            .limit(GROUPS_PER_USER + user.nextLong(-5, 6))
            .collect(joining(" OR ", catalogue.access.field() + ":(", ")"));
    return mostWords(draw)
        .add("fq", term(catalogue.site, draw.random), pick(YEARS, draw.random), groups)
        .add("sort", "score desc,year desc,id asc")
        .add("hl", "true")
        .add("hl.fl", "body");
  }

  ModifiableSolrParams boost(Draw draw) {
    return anyWord(draw).add("boost", "log(sum(popularity,9))");
  }

  ModifiableSolrParams collapse(Draw draw) {
    return boost(draw).add("fq", "{!collapse field=" + Catalogue.WORK + "}").add("expand", "true");
  }

  ModifiableSolrParams group(Draw draw) {
    return anyWord(draw)
        .add("group", "true")
        .add("group.field", Catalogue.WORK)
        .set("group.limit", 3);
  }

  ModifiableSolrParams postFilter(Draw draw) {
    return anyWord(draw).add("fq", "{!frange cache=false cost=200 l=10}popularity");
  }

  private ModifiableSolrParams anyWord(Draw draw) {
    return edismax(allQueries.next(draw));
  }

  private ModifiableSolrParams mostWords(Draw draw) {
    return edismax(shortQueries.next(draw)).add("mm", "2<-1 5<80%").add("pf", FIELDS);
  }

  /** Clicks on one value each of different facets. */
  private ModifiableSolrParams clicks(int count, RandomGenerator random) {
    ModifiableSolrParams params = query("*:*");
    List<Facet> unclicked = new ArrayList<>(catalogue.sidebar);
    for (int i = 0; i < count; i++) {
      params.add("fq", term(unclicked.remove(random.nextInt(unclicked.size())), random));
    }
    return params;
  }

  /** The facet on the format excludes its own filter, so that a user can switch formats. */
  private ModifiableSolrParams withSidebar(ModifiableSolrParams params) {
    for (Facet facet : catalogue.sidebar) {
      String exclusion = facet.equals(catalogue.format) ? "{!ex=" + facet.field() + "}" : "";
      params.add("facet.field", exclusion + facet.field());
    }
    return params
        .set("facet", true)
        .set("facet.limit", 11)
        .set("facet.mincount", 1)
        .add("facet.query", YEARS.toArray(String[]::new))
        .add("sort", "score desc,year desc,id asc");
  }

  private static String term(Facet facet, RandomGenerator random) {
    return "{!term tag=%1$s f=%1$s}%2$s".formatted(facet.field(), facet.draw(random));
  }

  private static String pick(List<String> choices, RandomGenerator random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static ModifiableSolrParams edismax(String text) {
    return query(text).add("defType", "edismax").add("qf", FIELDS);
  }

  private static ModifiableSolrParams query(String q) {
    return new ModifiableSolrParams().add("q", q).add("fl", RETURNED);
  }
}
