// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.learnedcodec.node.SolrHttp;
import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.TermTraffic;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A core or a collection, as a client sees it. */
public class Index {
  private final SolrHttp http;
  private final String name;

  public Index(SolrHttp http, String name) {
    this.http = http;
    this.name = name;
  }

  public String name() {
    return name;
  }

  public String handler() {
    return "/" + name + "/admin/learned";
  }

  public JsonNode get(String path, String... params) throws IOException {
    return http.get("/" + name + path, params);
  }

  public void update(Object body, String... params) throws IOException {
    http.postJson("/" + name + "/update", body, params);
  }

  /** Adds documents, and does not commit. */
  public void add(int from, int to) throws IOException {
    update(IntStream.range(from, to).mapToObj(Corpus::doc).toList());
  }

  public void commit() throws IOException {
    update(List.of(), "commit", "true");
  }

  public void addSegments(int from, int to, int segments) throws IOException {
    for (int i = 0; i < segments; i++) {
      add(from + (to - from) * i / segments, from + (to - from) * (i + 1) / segments);
      commit();
    }
  }

  public void mergeFully() throws IOException {
    update(List.of(), "optimize", "true", "maxSegments", "1");
  }

  public long count(String query) throws IOException {
    return get("/select", "q", query, "rows", "0").at("/response/numFound").asLong();
  }

  public JsonNode status(String... params) throws IOException {
    return http.get(handler(), with(params, "action", "status"));
  }

  /** The status of the first replica, which in a standalone core is the only one. */
  public JsonNode replica() throws IOException {
    return status().at("/replicas/0");
  }

  public String profileId() throws IOException {
    return status("brief", "true").at("/profile/id").asText();
  }

  public JsonNode post(String action, String... params) throws IOException {
    return http.post(handler(), with(params, "action", action));
  }

  public JsonNode upload(String action, byte[] body) throws IOException {
    return http.post(
        handler(), "application/octet-stream", new ByteArrayInputStream(body), "action", action);
  }

  public JsonNode train(String... words) throws IOException {
    return upload("train", Corpus.logOf(words).getBytes(UTF_8));
  }

  /** Refreshes, and waits for the end. */
  public JsonNode refresh(String... params) throws IOException {
    return post("refresh", with(params, "wait", "true"));
  }

  public byte[] export() throws IOException {
    return http.getBytes(handler(), "action", "profile");
  }

  /** The weight of a term in the exported profile, or 0. */
  public double weightOf(String field, String term) throws IOException {
    TermTraffic traffic = ProfileFile.fromBytes(export()).terms(field);
    return IntStream.range(0, traffic.size())
        .filter(i -> traffic.term(i).utf8ToString().equals(term))
        .mapToDouble(traffic::weight)
        .sum();
  }

  /** Holds hits, scores, stored fields and facets equal. Neither may have deleted documents. */
  public void assertAnswersAs(Index stock, String... params) throws IOException {
    assertSameAnswers(stock, with(params, "fl", "*,score", "sort", "score desc,id asc"));
  }

  /** Leaves out the scores, which depend on when merges dropped the deleted documents. */
  public void assertMatchesAs(Index stock, String... params) throws IOException {
    assertSameAnswers(stock, with(params, "sort", "id asc"));
  }

  private void assertSameAnswers(Index stock, String[] params) throws IOException {
    assertTrue(stock.count("body:w1") > 0, "there is nothing to compare");
    for (String search : Corpus.SEARCHES) {
      String[] request = with(params, "q", search, "rows", "25");
      assertEquals(stock.answer(request), answer(request), name + " " + search);
    }
    String[] facet =
        with(params, "q", "*:*", "facet", "true", "facet.field", "title", "facet.method", "enum");
    assertEquals(stock.answer(facet), answer(facet), name + " facets");
  }

  private JsonNode answer(String[] params) throws IOException {
    JsonNode answer = get("/select", with(params, "omitHeader", "true"));
    answer.at("/response/docs").forEach(doc -> ((ObjectNode) doc).remove("_version_"));
    return answer;
  }

  private static String[] with(String[] params, String... more) {
    return Stream.concat(Stream.of(params), Stream.of(more)).toArray(String[]::new);
  }
}
