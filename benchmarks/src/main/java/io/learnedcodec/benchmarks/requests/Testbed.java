// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.google.common.util.concurrent.Uninterruptibles;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.Scratch;
import io.learnedcodec.cli.demo.HttpCores;
import io.learnedcodec.cli.replay.Answer;
import io.learnedcodec.cli.replay.Replay;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.config.PluginLines;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOUtils;

/**
 * The running cores of a benchmark, one for each variant. All start from the same documents in the
 * same segments.
 */
public final class Testbed implements Closeable {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(100);
  private static final Duration BUILD_TIMEOUT = Duration.ofMinutes(30);

  /**
   * Segments are written for all of the training requests. A running core learns from only this
   * many, but in every run, since a kept profile may be of another version of the plugin.
   */
  private static final int TRAINING_REQUESTS = 5_000;

  private final TestbedOptions options;
  private final Progress progress;
  private final List<Variant> variants;
  private final Workspace workspace;
  private final Scratch scratch;
  private final Map<Variant, Node> nodes = new HashMap<>();

  /** Writes the indexes that the work folder lacks, starts Solr, and loads and trains the cores. */
  public Testbed(Dataset dataset, TestbedOptions options, Progress progress) throws IOException {
    this.options = options;
    this.progress = progress;
    variants = options.variants();
    workspace = new Workspace(dataset, options, progress);
    // In the work folder, since hard links cannot leave a file system.
    scratch = new Scratch(options.work);
    try {
      workspace.prepare(variants, scratch);
      for (Variant variant : variants) {
        progress.step("Starting " + variant);
        nodes.put(
            variant,
            nodes.isEmpty() || options.isApart()
                ? new Node(scratch, variant.jar(), options.jvmOptions(dataset.size()))
                : node(baseline()));
        createFolder(variant);
        node(variant).load(variant.core());
        if (variant.setup().isTrained()) {
          List<Request> log = dataset.training();
          node(variant)
              .train(variant.core(), log.subList(0, Math.min(TRAINING_REQUESTS, log.size())));
        }
      }
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(this);
      throw e;
    }
  }

  /** Gives a variant's core its configuration, and links to the kept segments. */
  CoreFolder createFolder(Variant variant) throws IOException {
    CoreFolder folder = node(variant).folder(variant.core());
    folder.configure(variant, options);
    folder.linkIndex(workspace.folder(variant.setup()));
    return folder;
  }

  Node node(Variant variant) {
    return Objects.requireNonNull(nodes.get(variant));
  }

  /** The baseline comes first. */
  public List<Variant> variants() {
    return variants;
  }

  public Variant baseline() {
    return variants.get(0);
  }

  /** The variants that are compared with the baseline. */
  public List<Variant> others() {
    return variants.subList(1, variants.size());
  }

  /** Untimed work around each variant's turn. */
  public interface TurnHook {
    void takeTurn(Variant variant, IORunnable turn) throws IOException;
  }

  /** Returns a replay on all variants. */
  public Replay<Variant, Request> replay() {
    return replay(variants, (variant, turn) -> turn.run());
  }

  /** Returns a replay on some of the variants, whose turns go through {@code hook}. */
  public Replay<Variant, Request> replay(List<Variant> some, TurnHook hook) {
    return new Replay<>(new CoresTarget(this, some, hook), progress);
  }

  /** Sends one request to a variant's core. */
  public Answer send(Variant variant, Request request) throws IOException {
    boolean translate = variant.setup() == Setup.TUNED && JsonFacets.appliesTo(request);
    try {
      return HttpCores.send(
          node(variant).http(),
          variant.core(),
          translate ? JsonFacets.translate(request) : request);
    } catch (IOException e) {
      throw new IOException(variant + " no longer answers, perhaps for lack of heap: " + e, e);
    }
  }

  /** Puts these filters into a variant's filter cache. */
  public void cacheFilters(Variant variant, List<String> filters) throws IOException {
    for (String filter : filters) {
      send(variant, Request.of("", "/select", "q", "id:none", "fq", filter));
    }
  }

  public JsonNode probe(Variant variant, Probe.Action action) throws IOException {
    return node(variant).http().get("/" + variant.core() + Probe.PATH, "probe", action.name());
  }

  public Outcomes outcomes(Variant variant) throws IOException {
    return Outcomes.of(status(variant));
  }

  /** The plugin's brief status of a variant's core, which is empty without the plugin. */
  private JsonNode status(Variant variant) throws IOException {
    String handler = "/" + variant.core() + PluginLines.HANDLER;
    return variant.setup().hasPlugin()
        ? node(variant).http().get(handler, "brief", "true").at("/replicas/0")
        : MissingNode.getInstance();
  }

  /** Waits until no core is building columns in the background. */
  public void awaitColumns() throws IOException {
    long start = System.nanoTime();
    for (Variant variant : variants) {
      while (status(variant).at("/columns/pending").asInt() > 0) {
        if (System.nanoTime() - start > BUILD_TIMEOUT.toNanos()) {
          throw new CliException(variant + " is still building columns: " + status(variant));
        }
        Uninterruptibles.sleepUninterruptibly(POLL_INTERVAL);
      }
    }
  }

  @Override
  public void close() throws IOException {
    List<Closeable> open = new ArrayList<>(new HashSet<>(nodes.values()));
    open.add(scratch);
    IOUtils.close(open);
  }
}
