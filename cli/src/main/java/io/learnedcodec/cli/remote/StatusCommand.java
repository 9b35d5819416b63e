// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Grid;
import io.learnedcodec.cli.Json;
import io.learnedcodec.cli.StageCounts;
import io.learnedcodec.cli.StageTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Shows what the plugin does for a core or a collection, and how well its segments fit. */
@Command(
    name = "status",
    description =
        "Shows what is served and why the rest is passed on, the profile, and what a refresh would gain.",
    footer = {
      "%nExample:",
      "  learned-codec status --segments http://localhost:8983/solr/products"
    })
public final class StatusCommand extends RemoteCommand {
  @Option(names = "--segments", description = "List every segment too.")
  boolean segments;

  @Override
  void run(Handler handler) throws IOException {
    JsonNode answer = handler.status(Map.of());
    List<Replica> replicas = Replica.in(answer);
    if (json) {
      Json.print(answer, out());
    } else {
      out().println(Handler.profile(answer));
      replicas.forEach(this::print);
      printReasons(replicas);
      out().println("\n" + advice(answer, replicas));
    }
    Replica.requireAll(replicas);
  }

  private void print(Replica replica) {
    JsonNode status = replica.json();
    String role =
        status.has("shard") ? " (" + replica.text("shard") + ", " + replica.text("type") + ")" : "";
    out().print("\n" + replica.name() + role + ": ");
    if (replica.failed()) {
      out().println("no answer");
      return;
    }
    out().println(summary(replica));
    // Release 1.0.0 does not tell its version.
    if (status.has("version")) {
      out().println("  Plugin version " + replica.text("version"));
    }
    printSearchState(status);
    print(
        2,
        List.of("field", "kind", "share", "entropy", "steps now", "after a rewrite"),
        status.path("fields"),
        StatusCommand::fieldRow);
    if (segments) {
      print(
          3,
          List.of("segment", "codec", "profile", "documents", "size", "gain", "stale"),
          status.path("segments"),
          StatusCommand::segmentRow);
    }
    if (Set.of("running", "failed").contains(replica.refreshState())) {
      out().println("  Refresh " + RefreshCommand.outcome(replica));
    }
    if (!status.path("enabled").asBoolean()) {
      print("Needs the jar", status.path("jarNeededBy"));
    }
    print("Missing", status.path("missing"));
    print("Note", status.path("notes"));
    print("Warning", status.path("warnings"));
  }

  private void print(String label, JsonNode sentences) {
    Json.texts(sentences).forEach(sentence -> out().println("  " + label + ": " + sentence));
  }

  private void print(
      int labels, List<String> header, JsonNode items, Function<JsonNode, List<String>> row) {
    List<List<String>> rows = new ArrayList<>();
    items.forEach(item -> rows.add(row.apply(item)));
    if (!rows.isEmpty()) {
      out().print(new Grid(labels, header, rows).toText());
    }
  }

  private static String summary(Replica replica) {
    JsonNode status = replica.json();
    String segments = Figures.count(status.path("segments").size(), "segment", "segments");
    boolean enabled = status.path("enabled").asBoolean();
    if (!enabled && replica.learnedSegments() == 0) {
      return segments + "; the codec is not in use";
    }
    return "%s, %d learned, %d stale; %s"
        .formatted(
            segments,
            replica.learnedSegments(),
            status.path("staleSegments").asInt(),
            enabled
                ? "a rewrite would save "
                    + Figures.percent(status.path("gain").asDouble())
                    + " of the work"
                : "the codec is switched off");
  }

  private void printSearchState(JsonNode status) {
    List<StageCounts> stages = StageCounts.in(status);
    if (!stages.isEmpty()) {
      List<StageCounts> busy = StageCounts.sum(stages.stream());
      out()
          .println(
              busy.isEmpty()
                  ? "  No search since the core was loaded"
                  : "  Served " + new StageTable(busy).served());
    }
    JsonNode columns = status.path("columns");
    if (columns.isObject()) {
      long pending = columns.path("pending").asLong();
      out()
          .println(
              "  Columns: %s, %s of a budget of %s%s"
                  .formatted(
                      Figures.count(columns.path("count").asDouble()),
                      Figures.bytes(columns.path("bytes").asLong()),
                      Figures.bytes(columns.path("budgetBytes").asLong()),
                      pending == 0 ? "" : "; more are being built"));
    }
    if (columns.has("warning")) {
      out().println("  Warning: " + Json.text(columns.path("warning")));
    }
    JsonNode difference = status.findValue("difference");
    if (difference != null) {
      out().println("  Warning: the plugin has switched itself off: " + Json.text(difference));
    }
    componentNotes(status).forEach(note -> out().println("  " + note));
  }

  /** Describes the search components that are not ours, or that hide one of the user's own. */
  private static List<String> componentNotes(JsonNode status) {
    List<String> notes = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    for (JsonNode component : status.path("components")) {
      String name = Json.text(component.path("name"));
      String runs = "the component %s is %s.".formatted(name, Json.text(component.path("class")));
      String note = Json.text(component.path("note"));
      switch (component.path("state").asText()) {
        case "absent" -> absent.add(name);
        case "leftAlone" -> notes.add("Note: " + runs + " " + note);
        case "displaced" -> notes.add("Warning: ours is displaced, and " + runs + " " + note);
        default -> {
          if (!note.isEmpty()) {
            notes.add("Warning: " + runs + " " + note);
          }
        }
      }
    }
    if (!absent.isEmpty()) {
      notes.add(
          0,
          "Warning: our search component is absent, so Solr's own code runs for %s. 'learned-codec install' adds it."
              .formatted(String.join(", ", absent)));
    }
    return notes;
  }

  /** Prints the reasons once for the whole collection, since its replicas get like requests. */
  private void printReasons(List<Replica> replicas) {
    List<StageCounts> stages =
        StageCounts.sum(replicas.stream().flatMap(r -> StageCounts.in(r.json()).stream()));
    if (stages.isEmpty()) {
      return;
    }
    StageTable table = new StageTable(stages);
    String since = replicas.size() == 1 ? "the core was" : "each replica was";
    out().println("\nServed and passed on to Solr, since " + since + " loaded");
    out().print(table.grid().toText());
    table.largeLosses().forEach(loss -> out().println("  Warning: " + loss));
    table.remedies().forEach(remedy -> out().println("  " + remedy));
  }

  private static List<String> fieldRow(JsonNode field) {
    return List.of(
        Json.text(field.path("field")),
        Json.text(field.path("kind")),
        Figures.percent(field.path("share").asDouble()),
        Figures.fixed(field.path("entropy").asDouble(), 1) + " bits",
        Figures.fixed(field.path("stepsNow").asDouble(), 1),
        Figures.fixed(field.path("stepsAfter").asDouble(), 1));
  }

  private static List<String> segmentRow(JsonNode segment) {
    return List.of(
        Json.text(segment.path("name")),
        Json.text(segment.path("codec")),
        segment.has("profile") ? Json.text(segment.path("profile")) : "-",
        Figures.count(segment.path("docs").asDouble()),
        Figures.bytes(segment.path("bytes").asLong()),
        Figures.percent(segment.path("gain").asDouble()),
        segment.path("stale").asBoolean() ? "yes" : "no");
  }

  private static String advice(JsonNode answer, List<Replica> replicas) {
    if (answer.path("jarRemovable").asBoolean()) {
      return "No replica needs the jar to read its index. Take the plugin out of the configuration before you remove it.";
    }
    long stale = replicas.stream().mapToLong(r -> r.json().path("staleSegments").asLong()).sum();
    long bytes = replicas.stream().mapToLong(r -> r.json().path("staleBytes").asLong()).sum();
    return stale == 0
        ? "Nothing to refresh."
        : "Stale: "
            + Figures.count(stale, "segment", "segments")
            + ", "
            + Figures.bytes(bytes)
            + ". 'learned-codec refresh' rewrites them.";
  }
}
