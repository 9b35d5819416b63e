// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What one reading found. {@code lines} is {@code usedLines} plus the lines under {@code skipped}.
 *
 * @param searches the requests used, with a table's rows weighted by their counts
 * @param idFetches the lines used as id lookups only
 * @param holdsSearches whether any search was for the wanted cores, used or not
 * @param otherCores the most frequent names on lines skipped as another core's
 * @param notes what the reader assumed, in sentences that are safe to print
 * @param ledger the ledger that was given, with this reading added
 * @lucene.internal
 */
public record LogSummary(
    Set<LogShape> shapes,
    long lines,
    long usedLines,
    long searches,
    long idFetches,
    boolean holdsSearches,
    @Nullable Instant firstTime,
    @Nullable Instant lastTime,
    Map<SkipReason, Skipped> skipped,
    List<String> otherCores,
    List<String> notes,
    LogLedger ledger) {

  /** How the message for an input without a search starts, whatever else the input holds. */
  public static final String NO_SEARCH = "No search found";

  /** How many lines were skipped for one reason, and the number of the first. */
  public record Skipped(long lines, long exampleLine) {}

  /** Returns the number of lines skipped for a reason. */
  public long skipped(SkipReason reason) {
    Skipped count = skipped.get(reason);
    return count == null ? 0 : count.lines();
  }

  /** Returns the time from the first request to the last, or null if the lines have no times. */
  public @Nullable TimeSpan times() {
    return firstTime == null || lastTime == null ? null : new TimeSpan(firstTime, lastTime);
  }

  /** Says what the log held, for when it held no search. */
  public String describeNoSearch() {
    if (lines == 0) {
      return NO_SEARCH + ": the log is empty.";
    }
    StringJoiner seen =
        new StringJoiner(
            "; ", NO_SEARCH + " in " + lines + (lines == 1 ? " line: " : " lines: "), ".");
    skipped.forEach(
        (reason, count) ->
            seen.add(
                String.format(
                    Locale.ROOT,
                    "%d x %s (first at line %d)",
                    count.lines(),
                    reason.description(),
                    count.exampleLine())));
    if (otherCores.isEmpty()) {
      return seen.toString();
    }
    return seen
        + " The log is about "
        + otherCores.stream().map(Printable::quote).collect(Collectors.joining(", "))
        + "; name one with the option from (--from) to use its lines.";
  }
}
