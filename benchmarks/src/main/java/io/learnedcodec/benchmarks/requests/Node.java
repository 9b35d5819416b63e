// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.learnedcodec.cli.Scratch;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.config.PluginLines;
import io.learnedcodec.node.PluginJar;
import io.learnedcodec.node.SolrHttp;
import io.learnedcodec.node.SolrProcess;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** A Solr node with a plugin jar. Its cores are known by their names. */
final class Node implements Closeable {
  private final SolrProcess process;

  /** Starts a node without cores. A null jar stands for this build's. */
  Node(Scratch scratch, @Nullable Path jar, List<String> jvmOptions) throws IOException {
    Path home = Files.createTempDirectory(scratch.path(), "solr");
    Path installed = PluginJar.install(home.resolve("lib"));
    if (jar != null) {
      Files.copy(jar, installed, StandardCopyOption.REPLACE_EXISTING);
    }
    process = SolrProcess.standalone(home, jvmOptions);
    scratch.onAbort(process::kill);
    process.start();
  }

  SolrHttp http() {
    return process.http();
  }

  CoreFolder folder(String core) {
    return new CoreFolder(process.home().resolve(core));
  }

  void load(String core) throws IOException {
    process.createCore(core);
  }

  /** Closes a core and keeps its files. A restart does not load it again. */
  void unload(String core) throws IOException {
    http().get("/admin/cores", "action", "UNLOAD", "core", core);
  }

  void delete(String core) throws IOException {
    unload(core);
    IOUtils.rm(folder(core).root());
  }

  void restart() throws IOException {
    process.restart();
  }

  void train(String core, List<Request> requests) throws IOException {
    byte[] log = requests.stream().map(Request::toLogLine).collect(joining("\n")).getBytes(UTF_8);
    String handler = "/" + core + PluginLines.HANDLER;
    http().post(handler, "text/plain", new ByteArrayInputStream(log), "action", "train");
  }

  /** Shuts down in order, so that a profiler can write its file. */
  @Override
  public void close() throws IOException {
    process.close();
  }
}
