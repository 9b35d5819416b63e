// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.node.SolrHttpException;
import java.util.List;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.function.Executable;

/** Reads and checks Solr's answers. */
final class Json {
  private Json() {}

  static List<JsonNode> items(JsonNode array) {
    assertTrue(array.isArray(), array::toString);
    return StreamSupport.stream(array.spliterator(), false).toList();
  }

  static List<String> column(JsonNode array, String key) {
    return items(array).stream().map(item -> item.path(key).asText()).toList();
  }

  /** The first item whose {@code key} has this value. */
  static JsonNode find(JsonNode array, String key, String value) {
    return items(array).stream()
        .filter(item -> item.path(key).asText().equals(value))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + key + " " + value + " in " + array));
  }

  static void assertContains(String expected, Object actual) {
    assertTrue(actual.toString().contains(expected), () -> "no '" + expected + "' in " + actual);
  }

  /** Fails if any replica reports an error. */
  static JsonNode assertComplete(JsonNode answer) {
    assertTrue(answer.get("complete").asBoolean(), answer::toString);
    return answer;
  }

  static void assertRefused(int status, String message, Executable request) {
    SolrHttpException refusal = assertThrows(SolrHttpException.class, request);
    assertContains(message, refusal.getMessage());
    assertEquals(status, refusal.status(), refusal.getMessage());
  }
}
