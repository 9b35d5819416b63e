// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.node.SolrHttpException;
import java.util.List;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.function.Executable;

/** Reads and checks Solr's answers. */
public final class Json {
  private Json() {}

  public static List<JsonNode> items(JsonNode array) {
    assertTrue(array.isArray(), array::toString);
    return StreamSupport.stream(array.spliterator(), false).toList();
  }

  public static List<String> column(JsonNode array, String key) {
    return items(array).stream().map(item -> item.path(key).asText()).toList();
  }

  /** The first item whose {@code key} has this value. */
  public static JsonNode find(JsonNode array, String key, String value) {
    return items(array).stream()
        .filter(item -> item.path(key).asText().equals(value))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + key + " " + value + " in " + array));
  }

  public static void assertContains(String expected, Object actual) {
    assertTrue(actual.toString().contains(expected), () -> "no '" + expected + "' in " + actual);
  }

  /** Fails if any replica reports an error. */
  public static JsonNode assertComplete(JsonNode answer) {
    assertTrue(answer.get("complete").asBoolean(), answer::toString);
    return answer;
  }

  public static void assertRefused(int status, String message, Executable request) {
    SolrHttpException refusal = assertThrows(SolrHttpException.class, request);
    assertContains(message, refusal.getMessage());
    assertEquals(status, refusal.status(), refusal.getMessage());
  }
}
