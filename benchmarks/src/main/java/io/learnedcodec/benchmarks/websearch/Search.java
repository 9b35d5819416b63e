// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.websearch;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.solr.common.params.ModifiableSolrParams;

/** How an application turns what its user typed into parameters. */
interface Search {
  String FIELDS = "title^3 body";

  ModifiableSolrParams params(String text);

  /** This search with more parameters, given as name, value, name, value. */
  default Search with(String... namesAndValues) {
    return text -> {
      ModifiableSolrParams params = params(text);
      for (int i = 0; i < namesAndValues.length; i += 2) {
        params.add(namesAndValues[i], namesAndValues[i + 1]);
      }
      return params;
    };
  }

  /** This search with the ten most frequent values of each field. */
  default Search withFacets(List<String> fields) {
    Search search = with("facet", "true", "facet.limit", "10", "facet.mincount", "1");
    return text -> search.params(text).add("facet.field", fields.toArray(String[]::new));
  }

  /** This search of the text less Lucene's English stop words. */
  default Search withoutStopWords() {
    Predicate<String> kept =
        word -> !EnglishAnalyzer.ENGLISH_STOP_WORDS_SET.contains(word.toLowerCase(Locale.ROOT));
    return text -> params(Arrays.stream(text.split("\\s+")).filter(kept).collect(joining(" ")));
  }

  /** Solr's default: any word matches, and all hits are counted. */
  static Search anyWord() {
    return edismax(FIELDS);
  }

  /** Most words must match, and the whole text as a phrase scores extra. */
  static Search mostWords() {
    return anyWord().with("mm", "2<-1 5<80%", "pf", FIELDS);
  }

  /** Two dozen fields, three sort keys and ten facets, of which the user has picked a format. */
  static Search catalogue() {
    String fields =
        Records.headings().stream()
            .map(name -> name + "_t^50 " + name + "_en^10")
            .collect(joining(" ", "title^500 title_en^100 body ", ""));
    List<String> facets =
        Records.FACETS.stream()
            .map(Records.Facet::field)
            .map(field -> field.equals("format_s") ? "{!ex=format}" + field : field)
            .toList();
    return edismax(fields)
        .with("pf", fields, "ps", "3", "mm", "2<-1 5<-2 6<90%", "tie", "0.01")
        .with("sort", "score desc,date desc,title_sort asc", "fq", "{!tag=format}format_s:v0")
        .withFacets(facets);
  }

  /** The standard parser with each word required, a boost, three filters and highlighting. */
  static Search contentSite() {
    Pattern words = Pattern.compile("[\\p{L}\\p{N}]+");
    Search clauses =
        text ->
            query(
                words
                    .matcher(text.toLowerCase(Locale.ROOT))
                    .results()
                    .map(MatchResult::group)
                    .map(word -> "+(title:" + word + "^5 body:" + word + ")")
                    .collect(joining(" ", "{!boost b=popularity}", "")));
    return clauses
        .with("fq", "site_s:v0", "fq", "language_s:v0", "fq", "-access_s:v2")
        .with("hl", "true", "hl.fl", "body");
  }

  /** No words: the newest documents of one topic, with facets. The text only picks the topic. */
  static Search browse() {
    Records.Facet topics = Records.FACETS.get(Records.FACETS.size() - 1);
    Search topic =
        text ->
            query("*:*")
                .add("fq", topics.field() + ":v" + Math.floorMod(text.hashCode(), topics.size()));
    return topic.with("sort", "date desc").withFacets(List.of("category_s", "format_s"));
  }

  private static Search edismax(String fields) {
    return text -> query(text).add("defType", "edismax").add("qf", fields);
  }

  private static ModifiableSolrParams query(String q) {
    return new ModifiableSolrParams().add("q", q).add("fl", "id,title,score");
  }
}
