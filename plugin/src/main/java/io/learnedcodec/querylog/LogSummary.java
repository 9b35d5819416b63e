// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What was found in one log. {@code lines} is {@code usedLines} plus the lines under {@code
 * skipped}.
 *
 * @param searches the requests used, with a table's rows weighted by their counts
 * @param idFetches the lines used as id lookups only
 * @param holdsSearches whether the log has any search for the wanted cores, even a skipped one
 * @param times the time from the first request to the last, or null if the lines have no times
 * @param otherCores the most frequent names on lines skipped as another core's
 * @param notes what the reader assumed, in sentences that are safe to print
 * @param firstLine the first line that is not blank, to show what an unrecognized file holds
 * @param ledger the ledger that was given, with this log added
 * @lucene.internal
 */
public record LogSummary(
    Set<LogShape> shapes,
    long lines,
    long usedLines,
    long searches,
    long idFetches,
    boolean holdsSearches,
    @Nullable TimeSpan times,
    Map<SkipReason, Skipped> skipped,
    List<String> otherCores,
    List<String> notes,
    String firstLine,
    LogLedger ledger) {

  /** The start of every message about an input without a search. */
  public static final String NO_SEARCH = "No search found";

  /** How that message ends if no line of the input holds a request. */
  public static final String ADVICE =
      " A log needs Solr's request lines (path=/select params={...}), as solr.log has at level INFO, or HTTP request lines (GET /solr/...). If each line or row is a query, set the option shape (--shape) to list or table.";

  /** How many lines were skipped for one reason, and the number of the first. */
  public record Skipped(long lines, long exampleLine) {}

  /** Returns the number of lines skipped for a reason. */
  public long skipped(SkipReason reason) {
    Skipped count = skipped.get(reason);
    return count == null ? 0 : count.lines();
  }

  /** Returns the message for a log without a search: what it holds, and what to try. */
  public String describeNoSearch() {
    if (lines == 0) {
      return NO_SEARCH + ": the log is empty.";
    }
    StringJoiner seen =
        new StringJoiner(
            "; ", NO_SEARCH + " in " + lines + (lines == 1 ? " line: " : " lines: "), ".");
    skipped.forEach(
        (why, count) ->
            seen.add(
                count.lines
                    + " x "
                    + why.description()
                    + " (first at line "
                    + count.exampleLine
                    + ")"));
    if (skipped(SkipReason.NOT_A_REQUEST) > 0 && shapes.isEmpty()) {
      return seen + " It starts with " + Printable.quote(firstLine) + "." + ADVICE;
    } else if (otherCores.isEmpty()) {
      return seen.toString();
    }
    return seen
        + " The log is about "
        + otherCores.stream().map(Printable::quote).collect(Collectors.joining(", "))
        + "; name one with the option from (--from) to use its lines.";
  }
}
