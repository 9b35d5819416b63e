// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;

/**
 * The time from a log's first request to its last.
 *
 * @lucene.internal
 */
public record TimeSpan(Instant first, Instant last) {
  /**
   * Reads what {@link #toString} wrote.
   *
   * @throws IllegalArgumentException if the text is anything else
   */
  static TimeSpan parse(String text) {
    int slash = text.indexOf('/');
    try {
      return new TimeSpan(
          Instant.parse(text.substring(0, Math.max(slash, 0))),
          Instant.parse(text.substring(slash + 1)));
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(
          Printable.quote(text)
              + " is not a span of time, such as 2025-03-04T10:00:00Z/2025-03-05T10:00:00Z",
          e);
    }
  }

  /** Returns the shortest span that holds both. */
  public TimeSpan union(TimeSpan other) {
    return new TimeSpan(
        first.isBefore(other.first) ? first : other.first,
        last.isAfter(other.last) ? last : other.last);
  }

  /** An access log has whole seconds. */
  boolean contains(long millis) {
    Instant time = Instant.ofEpochMilli(millis);
    return !time.isBefore(first.truncatedTo(ChronoUnit.SECONDS)) && !time.isAfter(last);
  }

  @Override
  public String toString() {
    return first + "/" + last;
  }
}
