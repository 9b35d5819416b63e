// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.logs;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Grid;
import io.learnedcodec.querylog.LogShape;
import io.learnedcodec.querylog.LogSummary;
import io.learnedcodec.querylog.Printable;
import io.learnedcodec.querylog.SkipReason;
import io.learnedcodec.querylog.TimeSpan;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds up the reports of several files, for people and as JSON. */
public final class LogTotals {
  private final List<FileReport> files = new ArrayList<>();
  private final Map<String, Skips> skipped = new LinkedHashMap<>();

  private record Skips(long lines, String file, long exampleLine) {}

  public void add(FileReport file) {
    files.add(file);
    file.skipped()
        .forEach(
            (reason, count) ->
                skipped.merge(
                    reason,
                    new Skips(count.lines(), file.name(), count.exampleLine()),
                    (first, next) ->
                        new Skips(first.lines + next.lines, first.file, first.exampleLine)));
  }

  public long searches() {
    return files.stream().mapToLong(FileReport::searches).sum();
  }

  public long idFetches() {
    return files.stream().mapToLong(FileReport::idFetches).sum();
  }

  public long lines() {
    return files.stream().mapToLong(FileReport::lines).sum();
  }

  /** Returns the number of lines skipped for a reason. */
  public long skipped(SkipReason reason) {
    Skips skips = skipped.get(reason.key());
    return skips == null ? 0 : skips.lines;
  }

  Optional<TimeSpan> times() {
    return files.stream().map(FileReport::times).filter(Objects::nonNull).reduce(TimeSpan::union);
  }

  List<String> shapes() {
    return files.stream().flatMap(file -> file.shapes().stream()).distinct().toList();
  }

  /** Returns the error message if no file could be used, or else null. */
  public @Nullable String failure() {
    if (files.stream().anyMatch(file -> file.problem() == null)) {
      return null;
    }
    FileReport mostInformative =
        Collections.max(
            files, Comparator.comparing(FileReport::isUnreadable).thenComparing(FileReport::lines));
    String others = files.size() == 1 ? "" : "none of the " + files.size() + " files can be used. ";
    return others + mostInformative.name() + ": " + mostInformative.problem();
  }

  /** Returns the error message for the first file that could not be read, or null. */
  public @Nullable String unreadable() {
    return files.stream()
        .filter(FileReport::isUnreadable)
        .map(file -> file.name() + ": " + file.problem())
        .findFirst()
        .orElse(null);
  }

  /**
   * Prints a table of the files if there are several, the skipped lines, the notes, and the files
   * that were left out.
   */
  public void print(PrintWriter out, String searchesHeading) {
    if (files.size() > 1) {
      List<List<String>> rows = files.stream().map(LogTotals::row).toList();
      out.print(
          "\n" + new Grid(2, List.of("file", "shape", "lines", searchesHeading), rows).toText());
    }
    if (!skipped.isEmpty()) {
      List<List<String>> rows =
          skipped.entrySet().stream()
              .sorted(Comparator.comparingLong(reason -> -reason.getValue().lines))
              .map(reason -> row(reason.getKey(), reason.getValue()))
              .toList();
      out.print("\n" + new Grid(2, List.of("skipped", "example", "lines"), rows).toText());
    }
    List<String> remarks = new ArrayList<>();
    for (FileReport file : files) {
      String prefix = files.size() > 1 ? file.name() + ": " : "";
      file.notes().forEach(note -> remarks.add(prefix + note));
      if (file.problem() != null) {
        remarks.add("Left out " + prefix + file.problem().replace(LogSummary.ADVICE, ""));
      } else if (file.shapes().contains(LogShape.LIST.label())) {
        remarks.add(prefix + "Each line was read as one query.");
      }
    }
    if (files.stream()
        .anyMatch(file -> String.valueOf(file.problem()).endsWith(LogSummary.ADVICE))) {
      remarks.add(LogSummary.ADVICE.strip());
    }
    if (!remarks.isEmpty()) {
      out.println();
      remarks.forEach(remark -> out.println(Printable.escape(remark)));
    }
  }

  /** Adds the totals and each file's figures to a JSON report. */
  public void addTo(ObjectNode json, String searchesKey) {
    json.put(searchesKey, searches()).put("idFetches", idFetches()).put("lines", lines());
    json.putPOJO("shapes", shapes());
    ObjectNode counts = json.putObject("skipped");
    ObjectNode examples = json.putObject("examples");
    skipped.forEach(
        (reason, skips) -> {
          counts.put(reason, skips.lines);
          examples.putObject(reason).put("file", skips.file).put("line", skips.exampleLine);
        });
    ArrayNode list = json.putArray("files");
    for (FileReport file : files) {
      ObjectNode entry = list.addObject().put("file", file.name()).put("lines", file.lines());
      entry.put(searchesKey, file.searches());
      entry.putPOJO("shapes", file.shapes()).putPOJO("notes", file.notes());
      if (file.problem() != null) {
        entry.put("error", file.problem());
      }
    }
  }

  private static List<String> row(FileReport file) {
    return List.of(
        file.name(),
        file.shapes().isEmpty() ? "-" : String.join(", ", file.shapes()),
        Figures.count((double) file.lines()),
        Figures.count((double) file.searches()));
  }

  private List<String> row(String key, Skips skips) {
    String description =
        Arrays.stream(SkipReason.values())
            .filter(reason -> reason.key().equals(key))
            .map(SkipReason::description)
            .findAny()
            .orElse(Printable.escape(key));
    String example = (files.size() > 1 ? skips.file + ":" : "line ") + skips.exampleLine;
    return List.of(description, example, Figures.count((double) skips.lines));
  }
}
