// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.logs;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.Commands;
import io.learnedcodec.cli.Json;
import io.learnedcodec.querylog.LogShape;
import io.learnedcodec.querylog.LogSummary;
import io.learnedcodec.querylog.TimeSpan;
import java.nio.file.FileSystemException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of reading one file, by this command or by Solr.
 *
 * @param skipped the skipped lines, by the key of their reason
 * @param times the time span of its requests, or null if they have no times
 * @param problem why the file was left out, or null if it was used
 */
public record FileReport(
    String name,
    List<String> shapes,
    long lines,
    long searches,
    long idFetches,
    Map<String, LogSummary.Skipped> skipped,
    List<String> notes,
    @Nullable TimeSpan times,
    @Nullable String problem) {

  static final String NOT_READ = "Hidden files, heap dumps and flight recordings are not read.";

  /** Takes the summary of a file that was read here. */
  public static FileReport of(LogFile file, LogSummary summary) {
    Map<String, LogSummary.Skipped> skipped = new LinkedHashMap<>();
    summary.skipped().forEach((reason, count) -> skipped.put(reason.key(), count));
    return new FileReport(
        file.name(),
        summary.shapes().stream().map(LogShape::label).toList(),
        summary.lines(),
        summary.searches(),
        summary.idFetches(),
        skipped,
        summary.notes(),
        summary.times(),
        summary.holdsSearches() ? null : summary.describeNoSearch());
  }

  /** Reads the handler's answer to a train request. */
  public static FileReport of(LogFile file, JsonNode answer) {
    Map<String, LogSummary.Skipped> skipped = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> reason : answer.path("skipped").properties()) {
      long example = answer.path("exampleLines").path(reason.getKey()).asLong();
      skipped.put(reason.getKey(), new LogSummary.Skipped(reason.getValue().asLong(), example));
    }
    return new FileReport(
        file.name(),
        Json.texts(answer.path("shapes")),
        answer.path("lines").asLong(),
        answer.path("learned").asLong(),
        answer.path("idFetches").asLong(),
        skipped,
        Json.texts(answer.path("notes")),
        answer.has("from") ? new TimeSpan(time(answer, "from"), time(answer, "to")) : null,
        null);
  }

  private static Instant time(JsonNode answer, String key) {
    return Instant.parse(answer.path(key).asText());
  }

  /** A file that was refused as a whole. */
  public static FileReport refused(LogFile file, String why) {
    return new FileReport(file.name(), List.of(), 0, 0, 0, Map.of(), List.of(), null, why);
  }

  /** A file that another user owns, or that was rotated away after it was listed. */
  public static FileReport unopened(LogFile file, FileSystemException why) {
    return refused(file, "cannot be opened: " + Commands.reason(why));
  }

  /** A file without searches is not an error, because every folder of logs has some. */
  boolean isUnreadable() {
    return problem != null
        && !problem.startsWith(LogSummary.NO_SEARCH)
        && !problem.equals(NOT_READ);
  }
}
