// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.Scratch;
import io.learnedcodec.cli.demo.HttpCores;
import io.learnedcodec.cli.replay.Answer;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.config.PluginLines;
import io.learnedcodec.node.PluginJar;
import io.learnedcodec.node.SolrProcess;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.util.IOUtils;

/** The Solr node that holds all cores of a run. A core goes by its name. */
final class Node implements Closeable {
  /** How many searches a core's query component has served, and how many it has passed on. */
  record Tally(long served, long passedOn) {
    double shareServedSince(Tally before) {
      long servedSince = served - before.served;
      return (double) servedSince / Math.max(1, servedSince + passedOn - before.passedOn);
    }
  }

  private final SolrProcess process;

  /** Starts it, with the plugin jar and no cores. */
  Node(Scratch scratch, List<String> jvmOptions) throws IOException {
    Path home = scratch.path().resolve("solr");
    PluginJar.install(home.resolve("lib"));
    process = SolrProcess.standalone(home, jvmOptions);
    scratch.onAbort(process::kill);
    process.start();
  }

  CoreFolder folder(String core) {
    return new CoreFolder(process.home().resolve(core));
  }

  void load(String core) throws IOException {
    process.createCore(core);
  }

  /** Unloads a core and deletes its folder. */
  void remove(String core) throws IOException {
    process.http().get("/admin/cores", "action", "UNLOAD", "core", core);
    IOUtils.rm(folder(core).root());
  }

  void emptyCaches(String core) throws IOException {
    process.http().get("/admin/cores", "action", "RELOAD", "core", core);
  }

  Answer send(String core, Request request) throws IOException {
    return HttpCores.send(process.http(), core, request);
  }

  Tally tally(String core) throws IOException {
    JsonNode search = process.http().get(handler(core), "brief", "true").findPath("search");
    long passedOn = 0;
    for (JsonNode count : search.path("passedOn")) {
      passedOn += count.asLong();
    }
    return new Tally(search.path("served").asLong(), passedOn);
  }

  void train(String core, List<Request> requests) throws IOException {
    byte[] log = requests.stream().map(Request::toLogLine).collect(joining("\n")).getBytes(UTF_8);
    process
        .http()
        .post(handler(core), "text/plain", new ByteArrayInputStream(log), "action", "train");
  }

  /** Has Solr rewrite each segment, one for one, for the core's profile. */
  void rewrite(String core) throws IOException {
    HttpCores.rewrite(process.http(), core);
  }

  void mergeFully(String core) throws IOException {
    process
        .http()
        .postJson("/" + core + "/update", List.of(), "optimize", "true", "maxSegments", "1");
  }

  private static String handler(String core) {
    return "/" + core + PluginLines.HANDLER;
  }

  /** Kills the node: its files are about to be deleted, so there is nothing to shut down for. */
  @Override
  public void close() throws IOException {
    process.kill();
    process.close();
  }
}
