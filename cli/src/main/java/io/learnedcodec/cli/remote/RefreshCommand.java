// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Grid;
import io.learnedcodec.cli.Json;
import io.learnedcodec.cli.Progress;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/**
 * Starts a refresh and polls its progress, so that no connection has to stay open until it ends.
 */
@Command(
    name = "refresh",
    description = {
      "Rewrites the segments that would gain, while searches and updates go on.",
      "Ctrl-C stops the waiting, not the refresh."
    },
    footer = {
      "%nExample:",
      "  learned-codec refresh --dry-run http://localhost:8983/solr/products"
    })
public final class RefreshCommand extends RemoteCommand {
  private static final long FIRST_PAUSE_MILLIS = 50;
  private static final long LONGEST_PAUSE_MILLIS = 2000;

  @Option(names = "--dry-run", description = "Only show what would be rewritten.")
  boolean dryRun;

  @Option(names = "--max-mb", paramLabel = "N", description = "Rewrite at most N MB a replica.")
  @Nullable BigDecimal maxMb;

  @Option(
      names = "--min-gain",
      paramLabel = "SHARE",
      description = "Rewrite a learned segment if it saves this share of steps, from 0 to 1.")
  @Nullable BigDecimal minGain;

  @Option(
      names = "--single-core",
      description = "Refresh only the core in the URL, not its whole collection.")
  boolean singleCore;

  @Option(names = "--no-wait", description = "Return once the refresh has started.")
  boolean noWait;

  @Override
  void run(Handler handler) throws IOException, InterruptedException {
    JsonNode answer = handler.refresh(params());
    List<Replica> replicas = Replica.in(answer);
    if (!noWait) {
      replicas = awaitEnd(handler, replicas);
    }
    replicas = replicas.stream().map(RefreshCommand::withRefreshFailure).toList();
    if (json) {
      ObjectNode report = answer.deepCopy();
      report.put("complete", replicas.stream().noneMatch(Replica::failed));
      report.putArray("replicas").addAll(replicas.stream().map(Replica::json).toList());
      Json.print(report, out());
    } else {
      List<List<String>> rows = replicas.stream().map(r -> List.of(r.name(), outcome(r))).toList();
      out().println(Handler.profile(answer));
      out().print(new Grid(2, List.of("replica", "refresh"), rows).toText());
      replicas.stream()
          .flatMap(replica -> replica.warnings().stream())
          .distinct()
          .forEach(warning -> out().println("Warning: " + warning));
    }
    Replica.requireAll(replicas);
  }

  private Map<String, String> params() {
    Map<String, String> params = new LinkedHashMap<>(Map.of("dryRun", Boolean.toString(dryRun)));
    if (singleCore) {
      params.put("distrib", "false");
    }
    if (maxMb != null) {
      if (maxMb.signum() <= 0) {
        throw new ParameterException(spec.commandLine(), "--max-mb must be above 0, not " + maxMb);
      }
      params.put("maxMB", maxMb.toString());
    }
    if (minGain != null) {
      if (minGain.signum() < 0 || minGain.compareTo(BigDecimal.ONE) > 0) {
        throw new ParameterException(
            spec.commandLine(), "--min-gain must be from 0 to 1, not " + minGain);
      }
      params.put("minGain", minGain.toString());
    }
    return params;
  }

  private List<Replica> awaitEnd(Handler handler, List<Replica> started)
      throws IOException, InterruptedException {
    List<Replica> replicas = started;
    Progress progress = progress();
    if (replicas.stream().anyMatch(RefreshCommand::isRunning)) {
      progress.step("Rewriting " + Figures.bytes(sum(replicas, "bytes")));
    }
    // Solr may hand each request for a collection to another of its cores.
    boolean distrib =
        !singleCore || replicas.stream().noneMatch(r -> url.name().equals(r.text("core")));
    long pause = FIRST_PAUSE_MILLIS;
    while (replicas.stream().anyMatch(RefreshCommand::isRunning)) {
      Thread.sleep(pause);
      pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS);
      List<Replica> now = Replica.in(handler.progress(distrib));
      replicas = replicas.stream().map(r -> isRunning(r) ? follow(r, now) : r).toList();
      progress.advance(
          (double) sum(replicas, "bytesDone"), Math.max(1.0, (double) sum(replicas, "bytes")));
    }
    return replicas;
  }

  /**
   * Returns the new state of a replica whose refresh was running. Other replicas are not followed,
   * because their status describes an earlier refresh.
   */
  private static Replica follow(Replica running, List<Replica> now) {
    Replica next =
        now.stream()
            .filter(replica -> replica.name().equals(running.name()))
            .findAny()
            .orElseGet(() -> running.failing("it was removed during the refresh"));
    boolean known = Set.of("running", "done", "failed").contains(next.refreshState());
    return known || next.failed()
        ? next
        : running.failing("it was reloaded or restarted during the refresh; refresh again");
  }

  /** Marks a replica as failed if its refresh has failed. */
  private static Replica withRefreshFailure(Replica replica) {
    return replica.refreshState().equals("failed") && !replica.failed()
        ? replica.failing(replica.refresh().path("reason").asText())
        : replica;
  }

  private static boolean isRunning(Replica replica) {
    return !replica.failed() && replica.refreshState().equals("running");
  }

  private static long sum(List<Replica> replicas, String key) {
    return replicas.stream().mapToLong(replica -> replica.refresh().path(key).asLong()).sum();
  }

  /** Says in a few words where a replica's refresh stands. */
  static String outcome(Replica replica) {
    if (replica.failed()) {
      return "failed: " + replica.error();
    }
    JsonNode refresh = replica.refresh();
    int chosen = refresh.path("segments").size();
    int deferred = refresh.path("deferredSegments").asInt();
    String work =
        Figures.count(chosen, "segment", "segments")
            + ", "
            + Figures.bytes(refresh.path("bytes").asLong());
    String state = replica.refreshState();
    String words =
        switch (state) {
          case "planned" -> chosen == 0 ? "nothing to rewrite" : "would rewrite " + work;
          case "done" -> chosen == 0 ? "nothing to rewrite" : "rewrote " + work;
          case "running" -> "running: " + refresh.path("segmentsDone").asInt() + " of " + work;
          default -> state + ": " + Json.text(refresh.path("reason"));
        };
    return deferred == 0 ? words : words + "; " + deferred + " more over the size limit";
  }
}
