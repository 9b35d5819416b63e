// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A log event as one JSON object: log4j's JsonLayout, its ECS, Logstash and GELF templates, or
 * Docker's json-file driver. They differ in their names and in how they nest them.
 *
 * @param fromDocker whether the message is a piece of a container's output, line break included
 */
record JsonRecord(String message, Origin origin, boolean fromDocker) {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_TRAILING_COMMA).build();

  /** Objects whose members describe the event. Others, such as an exception, have messages too. */
  private static final Set<String> CONTEXTS =
      Set.of("contextMap", "mdc", "labels", "instant", "log", "jsonPayload");

  /** Returns null if the text is not a whole JSON object. */
  static @Nullable JsonRecord parse(String text) {
    Map<String, String> fields = new HashMap<>();
    try (JsonParser parser = JSON.createParser(text.substring(text.indexOf('{')))) {
      parser.nextToken();
      collect(parser, fields);
    } catch (IOException e) {
      return null;
    }
    String message = first(fields, "message", "msg", "log", "short_message", "textPayload");
    Origin origin =
        new Origin(
            time(fields),
            context(fields, "core", "x:"),
            context(fields, "collection", "c:"),
            context(fields, "shard", "s:"),
            context(fields, "trace_id", "t:"),
            "DEBUG".equalsIgnoreCase(first(fields, "level", "log.level", "severity")),
            Hashes.of(first(fields, "thread", "thread_name", "process.thread.name")));
    boolean fromDocker = fields.containsKey("log") && fields.containsKey("stream");
    return new JsonRecord(message == null ? "" : message, origin, fromDocker);
  }

  private static void collect(JsonParser parser, Map<String, String> fields) throws IOException {
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      JsonToken token = parser.nextToken();
      if (token == JsonToken.START_OBJECT && CONTEXTS.contains(name)) {
        collect(parser, fields);
      } else if (token.isStructStart()) {
        parser.skipChildren();
      } else if (token != JsonToken.VALUE_NULL) {
        fields.putIfAbsent(name, parser.getText());
      }
    }
  }

  private static long time(Map<String, String> fields) {
    String time = first(fields, "@timestamp", "timestamp", "time", "timeMillis", "epochSecond");
    if (time == null) {
      return LoggedRequest.NO_TIME;
    } else if (time.indexOf(':') >= 0) {
      return Timestamps.findIso(time, time.length());
    }
    try {
      double number = Double.parseDouble(time);
      long nanos = Long.parseLong(fields.getOrDefault("nanoOfSecond", "0"));
      // As milliseconds, 1e11 is in 1973; as seconds, it is three thousand years ahead.
      return Math.round(number < 1e11 ? number * 1000 : number) + nanos / 1_000_000;
    } catch (NumberFormatException e) {
      return LoggedRequest.NO_TIME;
    }
  }

  /** Up to Solr 8, a context value carries its prefix. */
  private static @Nullable String context(Map<String, String> fields, String name, String prefix) {
    String value = first(fields, name, "labels." + name, "mdc." + name, "_" + name);
    if (value != null && value.startsWith(prefix)) {
      value = value.substring(prefix.length());
    }
    return value == null || value.isEmpty() ? null : value;
  }

  private static @Nullable String first(Map<String, String> fields, String... names) {
    for (String name : names) {
      String value = fields.get(name);
      if (value != null) {
        return value;
      }
    }
    return null;
  }
}
