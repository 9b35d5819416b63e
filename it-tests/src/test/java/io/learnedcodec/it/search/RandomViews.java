// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import java.util.List;
import java.util.regex.Pattern;

/** Draws what a request wants to see of its matches: order, page, fields, facets and the rest. */
final class RandomViews {
  static final String CURSOR = "cursor";

  /** These parsers order their clauses by identity hash codes, which differ in every request. */
  private static final Pattern BOOL_PARSER = Pattern.compile("\\{!(bool|filters) ");

  private final Dice dice;
  private final RandomWords words;
  private final boolean learnedSegments;

  RandomViews(Dice dice, RandomWords words, boolean learnedSegments) {
    this.dice = dice;
    this.words = words;
    this.learnedSegments = learnedSegments;
  }

  /** A request for a query. If it uses {@link #CURSOR}, the sender adds the mark. */
  Draft of(Draft query, boolean sharded) {
    Draft draft = query.copy();
    draft.set("fl", dice.pick("id,score", "id,score", "id,score", "id", "id,title,rank,score"));
    if (dice.oneIn(12)) {
      String first = dice.pick("score desc", "score asc", "rank desc", "score desc,date desc");
      draft.use(CURSOR).useOdd("sort", first + ",id asc", "rows", dice.pick("0", "3", "10", "60"));
    } else {
      if (dice.oneIn(6)) {
        reshape(draft, sharded);
      }
      sort(draft, sharded);
      page(draft);
    }
    // The facets' debug section describes how they were counted, which the plugin changes.
    if (dice.oneIn(3) && !draft.params().contains("debug")) {
      summarize(draft);
    }
    if (dice.oneIn(12)) {
      draft.use("highlighting", "hl", "true", "hl.fl", "title");
      draft.set("hl.method", dice.pick("unified", "original"));
    }
    // Suggestions for hundreds of words would take most of a run's time.
    if (dice.oneIn(15) && query.toString().length() < 400) {
      draft.use("spellcheck", "spellcheck", "true", "spellcheck.collate", "true");
      draft.set("spellcheck.maxCollationTries", dice.pick("0", "2"));
      draft.set("spellcheck.collateExtendedResults", "true");
      draft.set("spellcheck.collateMaxCollectDocs", dice.pick("0", "20"));
    }
    return draft;
  }

  private void sort(Draft draft, boolean sharded) {
    switch (dice.between(0, 12)) {
      case 0, 1 ->
          draft.use(
              "score, then a field", "sort", "score desc," + key() + dice.pick("", "," + key()));
      case 2, 3 ->
          draft.use("field sort", "sort", key() + dice.pick("", "", ",score desc", "," + key()));
      case 4 ->
          draft.useOdd(
              "sort",
              dice.pick(
                  "score asc",
                  "_docid_ asc",
                  "_docid_ desc",
                  "sum(rank,price) desc",
                  "score desc,abs(rank) asc",
                  // Solr fails to merge these values, or not, by the order in which shards answer.
                  sharded ? "category asc" : "field(tags,max) asc",
                  // The sort's name would show the bool parser's order of clauses.
                  hasBoolParser(draft) ? "query({!v=body:w0}) desc" : "query($q) desc",
                  "missing asc"));
      case 5 -> draft.set("sort", "score desc");
      case 6 ->
          draft.useOdd(
              "sort", dice.pick("", "score desc,") + function(draft) + dice.pick(" asc", " desc"));
      default -> {}
    }
    if (dice.oneIn(10)) {
      draft.use("sort values", "fsv", "true");
    }
  }

  private String function(Draft draft) {
    if (dice.oneIn(12)) {
      return "childfield(rank," + draft.reference("{!parent which=kind:parent}kind:child") + ")";
    }
    return new Grammar(dice, words, draft).anyFunction(dice.between(0, 1));
  }

  private static boolean hasBoolParser(Draft draft) {
    return BOOL_PARSER.matcher(draft.toString()).find();
  }

  private String key() {
    return dice.pick("date", "date", "rank", "price", "name", "category", "id")
        + dice.pick(" asc", " desc");
  }

  private void page(Draft draft) {
    switch (dice.between(0, 15)) {
      case 0, 1 -> draft.use("rows=0", "rows", "0");
      case 2, 3, 4 -> draft.use("paging", "start", dice.pick("1", "10", "15", "40", "195"));
      case 5, 6 -> draft.set("rows", dice.pick("1", "2", "20", "21", "100"));
      case 7 -> draft.useOdd("start", dice.pick("3000", "3000", "1000000", "-1"));
      default -> {}
    }
  }

  /**
   * Something that takes over the collecting of hits, or cuts it short. A sort or a page size that
   * it sets holds, since Solr reads the first value.
   */
  private void reshape(Draft draft, boolean sharded) {
    switch (dice.between(0, 12)) {
      case 0 -> {
        String nulls = dice.pick("ignore", "expand", "collapse");
        String head = dice.pick("", "", " min=rank", " max=sum(cscore(),rank)", " sort='date asc'");
        draft.useOdd("fq", "{!collapse field=name nullPolicy=" + nulls + head + "}");
        if (dice.oneIn(2) && !sharded) {
          // Solr lists several expanded groups in another order each time, and shards give several.
          draft.set("expand", "true", "rows", "1");
        }
      }
      case 1 -> {
        draft.useOdd("group", "true", "group.field", "category", "group.limit", "2");
        if (sharded) {
          // Tied groups come in the order in which the shards answered.
          draft.set("sort", "score desc,id asc");
        }
      }
      case 2 -> {
        // Reranked hits that tie come in the order in which the shards answered.
        if (!sharded) {
          String query = draft.reference(new Grammar(dice, words, draft).subquery(1));
          draft.useOdd("rq", "{!rerank reRankQuery=" + query + " reRankDocs=30 reRankWeight=3}");
        }
      }
      case 3 ->
          draft.useOdd(
              "elevateIds", "a" + dice.between(0, 99) + ",b1",
              "excludeIds", "a" + dice.between(100, 199),
              "forceElevation", dice.pick("true", "false"));
      case 4, 5 -> {
        draft.useOdd("minExactCount", dice.pick("0", "10", "1000", "1000000"));
        if (learnedSegments) {
          // Under a numeric sort, how far Lucene counts depends on the shape of the point tree.
          draft.set("sort", dice.pick("score desc", "score desc,date asc", "name asc"));
        }
      }
      case 6 -> draft.useOdd("segmentTerminateEarly", "true");
      // Of two shards that reach the limit, the header names the one that answered first.
      case 7 -> draft.useOdd("maxHitsAllowed", sharded ? "1000000" : dice.pick("50", "5000"));
      case 8 -> {
        // The bool parser orders its clauses by identity, which an explanation shows.
        if (!hasBoolParser(draft)) {
          draft.useOdd("debug", "results");
        }
      }
      case 9 -> draft.useOdd("timeAllowed", "3600000");
      case 10 -> draft.useOdd("distrib.statsCache", "false");
      case 11 -> analyze(draft);
      default -> draft.useOdd(dice.pick("canCancel", "multiThreaded"), "true", "queryID", "id");
    }
  }

  /** A post filter that reports on all matches. */
  private void analyze(Draft draft) {
    switch (dice.between(0, 2)) {
      case 0 -> draft.useOdd("fq", "{!significantTerms field=title numTerms=3 minTermLength=2}");
      case 1 -> draft.useOdd("fq", "{!igain field=title outcome=rank positiveLabel=1 numTerms=3}");
      default ->
          draft
              .useOdd("fq", "{!tlogit}", "feature", "title", "outcome", "rank")
              .set("terms", "w0,w1", "idfs", "1,2");
    }
  }

  private void summarize(Draft draft) {
    switch (dice.between(0, 5)) {
      case 0 ->
          draft.use(
              "stats", "stats", "true", "stats.field", dice.pick("rank", "{!ex=picked}price"));
      case 1 ->
          draft.use(
              "JSON facets",
              "json.facet",
              "{mean:'avg(rank)',tags:{type:terms,field:tags,limit:3,refine:true,"
                  + "domain:{excludeTags:picked},facet:{top:'max(price)'}}}");
      case 2 ->
          draft
              .use("facets", "facet", "true", "facet.query", "title:w0", "facet.range", "rank")
              .set("facet.range.start", "-5", "facet.range.end", "20", "facet.range.gap", "10");
      default -> {
        draft.use("facets", "facet", "true", "facet.limit", dice.pick("3", "-1"));
        draft.set("facet.method", dice.pick("fc", "fc", "enum"));
        for (String field : dice.some(3, List.of("category", "{!ex=picked}tags", "kind"))) {
          draft.set("facet.field", field);
        }
      }
    }
  }
}
