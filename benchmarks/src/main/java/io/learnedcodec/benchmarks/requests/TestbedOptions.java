// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that choose the variants of a run, and the nodes that serve them. */
public final class TestbedOptions {
  @Option(
      names = "--variants",
      split = ",",
      paramLabel = "NAME[@JAR]",
      description =
          "What to compare with the baseline: stock, tuned, inexact, component, one-line, quarter,"
              + " quarter-blind, no-profile, learning, trained. With @JAR, a variant runs another"
              + " build of the plugin (default: ${DEFAULT-VALUE}).")
  private List<String> variants;

  @Option(
      names = "--baseline",
      paramLabel = "NAME[@JAR]",
      description = "The variant whose speed counts as 1 (default: ${DEFAULT-VALUE}).")
  private String baseline;

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Keeps the indexes for the next run (default: ${DEFAULT-VALUE}).")
  Path work = Path.of(System.getProperty("java.io.tmpdir"), "learned-codec-requests");

  @Option(names = "--rebuild", description = "Writes the learned segments of this run again.")
  boolean rebuild;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "A setting of LearnedSearchComponent. Can be repeated.")
  Map<String, String> settings = new TreeMap<>();

  @Option(
      names = "--set-codec",
      paramLabel = "NAME=VALUE",
      description = "A setting of the codec, such as hotListPercent=1. Can be repeated.")
  Map<String, String> codecSettings = new TreeMap<>();

  @Option(
      names = "--apart",
      description =
          "Gives each variant a node, and so a heap budget, of its own. This is implied by @JAR.")
  private boolean apart;

  @Option(
      names = "--jvm",
      paramLabel = "OPTION",
      description = "An option for Solr's JVM, such as a profiler's. Can be repeated.")
  private List<String> jvm = new ArrayList<>();

  /** Takes the defaults of a benchmark. */
  public TestbedOptions(Setup baseline, Setup... variants) {
    this.baseline = baseline.toString();
    this.variants = new ArrayList<>(Stream.of(variants).map(Setup::toString).toList());
  }

  /** Gives each variant a node of its own with this much heap. */
  public void limitHeap(int megabytes) {
    apart = true;
    jvm.addAll(0, List.of("-Xms" + megabytes + "m", "-Xmx" + megabytes + "m"));
  }

  /** The baseline comes first. */
  public List<Variant> variants() {
    return Stream.concat(Stream.of(baseline), variants.stream())
        .map(Variant::parse)
        .distinct()
        .toList();
  }

  /**
   * A node can load only one plugin jar. Then no two variants share a node, since those that did
   * would warm up the JVM for each other.
   */
  boolean isApart() {
    return apart || variants().stream().anyMatch(variant -> variant.jar() != null);
  }

  /** The heap holds full filter caches, and is touched in advance as under {@code bin/solr}. */
  List<String> jvmOptions(int documents) {
    String heap = Math.max(1024, documents / 2_000 + 512) + "m";
    Stream<String> defaults =
        Stream.of(
            "-Xms" + heap,
            "-Xmx" + heap,
            "-XX:+AlwaysPreTouch",
            "-XX:+UseParallelGC",
            "-XX:+ExitOnOutOfMemoryError");
    return Stream.concat(defaults, jvm.stream()).toList();
  }
}
