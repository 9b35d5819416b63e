// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A log event with named fields: a JSON object, or a row of a CSV or W3C log. The members of nested
 * objects become fields of the event itself, because log formats differ in how they nest them.
 *
 * @param values the value of each name
 * @param arrays the arrays in the event. Each element is an event of its own, like a hit in a
 *     search response.
 */
record LogEvent(List<String> names, List<String> values, List<List<LogEvent>> arrays) {
  private static final int MAX_DEPTH = 32;
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_TRAILING_COMMA).build();

  private static final List<String> TIME_NAMES =
      List.of(
          ("@timestamp timestamp time timeMillis epochSecond ts date time_local time_iso8601"
                  + " start_time StartUTC _REALTIME_TIMESTAMP")
              .split(" ", -1));

  // Access logs have no common names for these fields, but the names end alike.
  private static final Pattern URL_NAME =
      Pattern.compile("(?i)(?!.*refer).*(?:ur[il]|path|stem|request|original|target)");
  private static final Pattern QUERY_NAME = Pattern.compile("(?i).*(?:query.?(?:string)?|args)");
  private static final Pattern STATUS_NAME = Pattern.compile("(?i).*(?:status|code|response)");
  private static final Predicate<String> URL = Pattern.compile("^(?:/|https?://)").asPredicate();

  private LogEvent() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  /**
   * Adds the JSON object that starts at {@code from} to a list. Returns its end, or -1 if it is not
   * valid.
   */
  static int readJson(char[] text, int from, List<LogEvent> events) {
    try (JsonParser parser = JSON.createParser(text, from, text.length - from)) {
      parser.nextToken();
      events.add(new LogEvent().read(parser, "", 0));
      return from + (int) parser.currentLocation().getCharOffset();
    } catch (IOException e) {
      return -1;
    }
  }

  private LogEvent read(JsonParser parser, String name, int depth) throws IOException {
    if (parser.isExpectedStartObjectToken() && depth < MAX_DEPTH) {
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        // GELF puts an underscore before the names of Solr's logging context, and ECS a prefix.
        boolean prefixed = key.startsWith("labels.") || key.startsWith("mdc.");
        int start = prefixed ? key.indexOf('.') + 1 : key.startsWith("_") ? 1 : 0;
        read(parser, key.substring(start), depth + 1);
      }
    } else if (parser.isExpectedStartArrayToken() && depth < MAX_DEPTH) {
      List<LogEvent> elements = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        elements.add(new LogEvent().read(parser, name, depth + 1));
      }
      arrays.add(elements);
    } else if (!parser.skipChildren().hasToken(JsonToken.VALUE_NULL)) {
      names.add(name);
      values.add(parser.getText());
    }
    return this;
  }

  LogContext context() {
    return new LogContext(
        time(),
        mdcValue("core", "x:"),
        mdcValue("collection", "c:"),
        mdcValue("shard", "s:"),
        mdcValue("trace_id", "t:"),
        "DEBUG".equalsIgnoreCase(first(List.of("level", "log.level", "severity"))),
        Hashes.of(first(List.of("thread", "thread_name", "process.thread.name"))),
        find(STATUS_NAME, value -> value.length() == 3 && SolrLineParser.number(value) >= 0));
  }

  /** Returns the request line of an event that has its parts in separate fields, or null. */
  @Nullable String requestLine() {
    String url = find(URL_NAME, value -> value.contains("?") && URL.test(value));
    if (url == null) {
      String query = find(QUERY_NAME, value -> value.contains("="));
      url = find(URL_NAME, URL);
      url = url == null || query == null ? url : url + (query.startsWith("?") ? "" : "?") + query;
    }
    String method = values.stream().filter(HttpLineParser.METHODS::contains).findAny().orElse(null);
    // Without a method, a path is more often that of a file.
    if (url == null || (method == null && !(url.contains("/solr/") && url.contains("?")))) {
      return null;
    }
    return Objects.requireNonNullElse(method, "GET") + " " + url + " HTTP/1.1";
  }

  private long time() {
    String time = Objects.requireNonNullElse(first(TIME_NAMES), "");
    if (time.isEmpty() || time.indexOf(':') >= 0) {
      return Timestamps.lastBefore(time, time.length());
    }
    try {
      // The unit follows from the size: 1e11 milliseconds is in 1973, and 1e14 is in the year 5138.
      double number = Double.parseDouble(time);
      double millis =
          number * (number < 1e11 ? 1e3 : number < 1e14 ? 1 : number < 1e17 ? 1e-3 : 1e-6);
      int nanos = SolrLineParser.number(first(List.of("nanoOfSecond")));
      return millis < 1e11 ? LoggedRequest.NO_TIME : Math.round(millis) + nanos / 1_000_000;
    } catch (NumberFormatException e) {
      return LoggedRequest.NO_TIME;
    }
  }

  /** Up to Solr 8, a value of the logging context starts with a prefix such as {@code x:}. */
  private @Nullable String mdcValue(String name, String prefix) {
    String value = first(List.of(name));
    if (value != null && value.startsWith(prefix)) {
      value = value.substring(prefix.length());
    }
    return value == null || value.isEmpty() ? null : value;
  }

  private @Nullable String first(List<String> wanted) {
    for (String name : wanted) {
      int index = names.indexOf(name);
      if (index >= 0) {
        return values.get(index);
      }
    }
    return null;
  }

  private @Nullable String find(Pattern name, Predicate<String> value) {
    for (int i = 0; i < names.size(); i++) {
      if (value.test(values.get(i)) && name.matcher(names.get(i)).matches()) {
        return values.get(i);
      }
    }
    return null;
  }
}
