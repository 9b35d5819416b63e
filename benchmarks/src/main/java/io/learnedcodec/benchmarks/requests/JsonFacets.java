// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.learnedcodec.cli.replay.Answer;
import io.learnedcodec.cli.replay.Request;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;

/**
 * Asks for a request's {@code facet.field} and {@code facet.query} through the JSON facet API, and
 * puts the answer back into the classic form so that it can be compared.
 */
final class JsonFacets {
  private static final Pattern FIELD = Pattern.compile("(?:\\{!ex=(\\w+)})?(\\w+)");
  private static final ObjectMapper JSON = new ObjectMapper();

  private JsonFacets() {}

  static boolean appliesTo(Request request) {
    return request.params().getBool("facet", false);
  }

  static Request translate(Request request) {
    SolrParams params = request.params();
    ObjectNode facets = JSON.createObjectNode();
    for (String value : request.values("facet.field")) {
      Matcher field = FIELD.matcher(value);
      if (!field.matches()) {
        throw new IllegalArgumentException("cannot translate facet.field=" + value);
      }
      ObjectNode terms = facets.putObject(field.group(2));
      terms.put("type", "terms").put("field", field.group(2));
      terms.put("limit", params.getInt("facet.limit", 100));
      if (field.group(1) != null) {
        terms.putObject("domain").put("excludeTags", field.group(1));
      }
    }
    for (String query : request.values("facet.query")) {
      facets.putObject(query).put("type", "query").put("q", query);
    }
    // Without this, the API skips every facet of a search that has no hits.
    facets.put("processEmpty", true);
    ModifiableSolrParams translated = new ModifiableSolrParams(params);
    translated.set("facet", false).set("json.facet", facets.toString());
    return new Request(request.kind(), request.path(), translated);
  }

  /** Whether the answers to a request and to its translation, in any order, say the same. */
  static boolean agree(Answer first, Answer second) {
    try {
      return normalize(first).equals(normalize(second));
    } catch (IOException notJson) {
      return false;
    }
  }

  private static List<JsonNode> normalize(Answer answer) throws IOException {
    JsonNode response = JSON.readTree(answer.body().utf8ToString());
    ObjectNode counts = JSON.createObjectNode();
    response.path("facet_counts").forEach(section -> counts.setAll((ObjectNode) section));
    for (Map.Entry<String, JsonNode> entry : response.path("facets").properties()) {
      JsonNode facet = entry.getValue();
      if (facet.has("buckets")) {
        ArrayNode values = counts.putArray(entry.getKey());
        facet.get("buckets").forEach(value -> values.add(value.get("val")).add(value.get("count")));
      } else if (facet.has("count")) {
        counts.set(entry.getKey(), facet.get("count"));
      }
    }
    return List.of(response.path("response"), counts);
  }
}
