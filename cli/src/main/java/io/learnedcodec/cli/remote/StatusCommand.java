// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Grid;
import io.learnedcodec.cli.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Shows how well the segments of a core or a collection fit its traffic. */
@Command(
    name = "status",
    description = "Shows the profile, and what rewriting the segments for it would gain.",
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
    if (status.has("search")) {
      out().println("  Query component " + component(status.path("search")));
    }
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
    int learned = 0;
    for (JsonNode segment : status.path("segments")) {
      learned += segment.path("learned").asBoolean() ? 1 : 0;
    }
    return Figures.count(status.path("segments").size(), "segment", "segments")
        + ", "
        + learned
        + " learned, "
        + status.path("staleSegments").asInt()
        + " stale"
        + (status.path("enabled").asBoolean()
            ? "; a rewrite would save "
                + Figures.percent(status.path("gain").asDouble())
                + " of the work"
            : "; the codec is switched off");
  }

  private static String component(JsonNode search) {
    if (search.path("switchedOff").asBoolean()) {
      return "has switched itself off: " + Json.text(search.path("difference"));
    }
    long served = search.path("served").asLong();
    long all = served;
    for (JsonNode passedOn : search.path("passedOn")) {
      all += passedOn.asLong();
    }
    return "has served "
        + Figures.count((double) served)
        + " of "
        + Figures.count(all, "search", "searches");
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
      return "No replica needs the jar to read its index.";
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
