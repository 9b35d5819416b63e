// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Exit;
import io.learnedcodec.cli.Json;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.StageCounts;
import io.learnedcodec.cli.replay.Cores;
import io.learnedcodec.cli.replay.Variant;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IORunnable;

/** Reads the cores' counters around each timed pass, so that the warm-up is left out of them. */
final class Counters {
  private static final long POLL_MILLIS = 20;

  private final Cores cores;
  private final Progress progress;
  private final List<StageCounts> stages = new ArrayList<>();
  private final Map<Variant, Map<String, Long>> nanos = new EnumMap<>(Variant.class);

  Counters(Cores cores, Progress progress) {
    this.cores = cores;
    this.progress = progress;
  }

  /** Runs one timed pass, once no column is being built any more. */
  void count(IORunnable pass) throws IOException {
    awaitColumns();
    List<StageCounts> before = StageCounts.in(cores.status(Variant.COMPONENT));
    addNanos(-1);
    pass.run();
    addNanos(1);
    stages.addAll(StageCounts.between(before, StageCounts.in(cores.status(Variant.COMPONENT))));
    for (Variant copy : withPlugin()) {
      requireSwitchedOn(cores.status(copy));
    }
  }

  private void addNanos(int sign) {
    for (Variant copy : cores.variants()) {
      Map<String, Long> sums = nanos.computeIfAbsent(copy, unused -> new HashMap<>());
      cores.nanosByComponent(copy).forEach((name, sum) -> sums.merge(name, sign * sum, Long::sum));
    }
  }

  /** After its own check has failed, the plugin returns Solr's answers, so no replay would tell. */
  private static void requireSwitchedOn(JsonNode status) {
    JsonNode difference = status.findValue("difference");
    if (difference != null) {
      throw new CliException(
          Exit.ANSWERS_DIFFER,
          "do not install: the plugin's own check found a difference in " + Json.text(difference));
    }
  }

  /** Waits for the background builds, which would otherwise compete with the timed requests. */
  void awaitColumns() throws IOException {
    for (Variant copy : withPlugin()) {
      long most = 0;
      for (long pending = pending(copy); pending > 0; pending = pending(copy)) {
        most = Math.max(most, pending);
        progress.advance((double) (most - pending), (double) most);
        try {
          Thread.sleep(POLL_MILLIS);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new InterruptedIOException("interrupted");
        }
      }
    }
  }

  private long pending(Variant copy) throws IOException {
    return cores.status(copy).at("/columns/pending").asLong();
  }

  private List<Variant> withPlugin() {
    return cores.variants().stream().filter(copy -> copy != Variant.STOCK).toList();
  }

  /** Returns what the copy with the one line served and passed on in all timed passes. */
  List<StageCounts> stages() {
    return StageCounts.sum(stages.stream());
  }

  /** Returns each copy's time in each search component in all timed passes. */
  Map<Variant, Map<String, Long>> nanosByComponent() {
    return nanos;
  }
}
