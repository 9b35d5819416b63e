// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * The time from a log's first request to its last.
 *
 * @lucene.internal
 */
public record TimeSpan(Instant first, Instant last) {
  /** Parses what {@link #toString} wrote, or throws a {@code DateTimeException}. */
  static TimeSpan parse(String text) {
    String[] ends = text.split("/", 2);
    return new TimeSpan(Instant.parse(ends[0]), Instant.parse(ends.length > 1 ? ends[1] : ""));
  }

  /** Returns the shortest span that holds both. */
  public TimeSpan union(TimeSpan other) {
    return new TimeSpan(
        first.isBefore(other.first) ? first : other.first,
        last.isAfter(other.last) ? last : other.last);
  }

  /** Rounds the start down, because an access log has only whole seconds. */
  boolean contains(long millis) {
    Instant time = Instant.ofEpochMilli(millis);
    return !time.isBefore(first.truncatedTo(ChronoUnit.SECONDS)) && !time.isAfter(last);
  }

  @Override
  public String toString() {
    return first + "/" + last;
  }
}
