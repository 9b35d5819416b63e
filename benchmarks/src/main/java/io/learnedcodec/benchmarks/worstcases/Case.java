// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.worstcases;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import io.learnedcodec.benchmarks.requests.Probe;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.replay.Request;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.servlet.SolrRequestParsers;

/**
 * A request that can be timed again.
 *
 * @param name what {@code --only} takes to repeat it
 * @param params its parameters for each repeat, which may differ so that no cache answers it
 */
record Case(String name, IntFunction<ModifiableSolrParams> params) {
  /** The kinds of request that are known to be hard for the evaluator. Every run times them. */
  static final List<Case> KNOWN =
      List.of(
          new Case(
              "ties",
              repeat ->
                  query("tag_s:(" + list(SmallDocuments.TAGS, i -> "t" + i + "^=1") + ")")
                      .set("sort", "score desc,n_i desc")),
          new Case("broad-prefix", repeat -> query("+w100 +state_s:act*")),
          new Case(
              "unused-tag",
              repeat ->
                  query(list(10, i -> "\"w" + i + " w" + (i + 1) + "\"~3") + " w1")
                      .set("fq", "{!tag=t}n_i:[1 TO " + (5_000 + repeat) + "]")
                      .set("facet", true)
                      .set("facet.field", "tag_s")),
          new Case("600-words", repeat -> words(0, 600)),
          new Case("1000-rare-words", repeat -> words(1_000, 1_000)));

  /** A known case by its name, a random one by its number, or else a query string. */
  static Case parse(String text, int seed) {
    if (text.matches("\\d{1,9}")) {
      return random(seed, Integer.parseInt(text));
    } else if (text.contains("=")) {
      return new Case(
          "given", repeat -> new ModifiableSolrParams(SolrRequestParsers.parseQueryString(text)));
    }
    return KNOWN.stream()
        .filter(known -> known.name.equals(text))
        .findFirst()
        .orElseThrow(
            () ->
                new CliException(
                    "--only takes a number, a query string or one of "
                        + Lists.transform(KNOWN, Case::name)));
  }

  static Case random(int seed, int number) {
    long requestSeed = ((long) seed << Integer.SIZE) + number;
    return new Case(Integer.toString(number), repeat -> RandomRequest.draw(requestSeed, repeat));
  }

  /** A search for any of so many consecutive words. */
  static ModifiableSolrParams words(int first, int count) {
    return query(list(count, i -> "w" + (first + i)));
  }

  Request request(int repeat) {
    return new Request(name, Probe.PATH, params.apply(repeat));
  }

  private static String list(int count, IntFunction<String> clause) {
    return IntStream.range(0, count).mapToObj(clause).collect(joining(" "));
  }

  private static ModifiableSolrParams query(String q) {
    return new ModifiableSolrParams().set("q", q).set("fl", "id,score");
  }
}
