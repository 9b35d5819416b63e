// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.Scratch;
import io.learnedcodec.cli.replay.Answer;
import io.learnedcodec.cli.replay.Cores;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.cli.replay.Variant;
import io.learnedcodec.config.ConfigSet;
import io.learnedcodec.config.PluginLines;
import io.learnedcodec.config.SolrConfigXml;
import io.learnedcodec.node.PluginJar;
import io.learnedcodec.node.SolrHttp;
import io.learnedcodec.node.SolrHttpException;
import io.learnedcodec.node.SolrProcess;
import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.QueryProfile;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.IOConsumer;

/** The cores in one Solr node of their own, reached over HTTP as a user would. */
public final class HttpCores implements Cores, Closeable {
  private final SolrProcess node;

  /** Starts a node in {@code scratch} with the plugin jar installed, and no cores. */
  HttpCores(Scratch scratch, List<String> jvmOptions, Progress progress) throws IOException {
    Path home = scratch.path().resolve("solr");
    PluginJar.install(home.resolve("lib"));
    List<String> options = new ArrayList<>(jvmOptions);
    options.add("-Dsolr.autoCommit.maxTime=-1"); // It would cut segments at times of its own.
    node = SolrProcess.standalone(home, options);
    scratch.onAbort(node::kill);
    progress.step("Starting Solr");
    node.start();
  }

  /**
   * Has one stock index written, and gives the other cores links to its files.
   *
   * @return the lines that install the codec
   */
  String load(IOConsumer<Path> indexWriter) throws IOException {
    String lines = configure();
    Path stock = Files.createDirectories(indexDir(Variant.STOCK));
    indexWriter.accept(stock);
    // Cores that shared this file would share the lock.
    Files.deleteIfExists(stock.resolve(IndexWriter.WRITE_LOCK_NAME));
    for (Variant variant : EnumSet.complementOf(EnumSet.of(Variant.STOCK))) {
      link(stock, Files.createDirectories(indexDir(variant)));
    }
    for (Variant variant : Variant.values()) {
      node.createCore(variant.core());
    }
    return lines;
  }

  /** Lucene never changes a file, so a link is as good as a copy. */
  private static void link(Path from, Path to) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(from)) {
      for (Path file : files) {
        Path twin = to.resolve(file.getFileName());
        try {
          Files.createLink(twin, file);
        } catch (UnsupportedOperationException | FileSystemException noLinks) {
          Files.copy(file, twin);
        }
      }
    }
  }

  private String configure() throws IOException {
    String lines = "";
    for (Variant variant : Variant.values()) {
      Path file = instanceDir(variant).resolve("conf").resolve("solrconfig.xml");
      ConfigSet.writeStock(instanceDir(variant).resolve("conf"));
      SolrConfigXml config = SolrConfigXml.read(file);
      if (variant.hasCodec()) {
        lines = PluginLines.addCodec(config);
      }
      if (variant != Variant.STOCK) {
        PluginLines.addComponent(config);
        PluginLines.addHandler(config);
      }
      config.write(file);
    }
    return lines;
  }

  /** Has Solr rewrite every segment of a core for its profile, and returns how long that took. */
  Duration rewrite(Variant variant) throws IOException {
    return rewrite(http(), variant.core());
  }

  /** The same for any core. */
  public static Duration rewrite(SolrHttp http, String core) throws IOException {
    long start = System.nanoTime();
    String handler = "/" + core + PluginLines.HANDLER;
    JsonNode answer = http.post(handler, "action", "refresh", "wait", "true", "minGain", "0");
    Duration took = Duration.ofNanos(System.nanoTime() - start);
    JsonNode segments = http.get(handler, "action", "status").at("/replicas/0/segments");
    if (segments.isEmpty()
        || !segments.findValues("learned").stream().allMatch(JsonNode::asBoolean)) {
      throw new IOException("Solr did not rewrite every segment: " + answer);
    }
    return took;
  }

  @Override
  public QueryProfile train(Variant variant, Path log) throws IOException {
    String handler = path(variant, PluginLines.HANDLER);
    http().post(handler, "text/plain", Files.newInputStream(log), "action", "train");
    return ProfileFile.fromBytes(http().getBytes(handler, "action", "profile"));
  }

  @Override
  public JsonNode status(Variant variant) throws IOException {
    return http()
        .get(path(variant, PluginLines.HANDLER), "action", "status", "brief", "true")
        .at("/replicas/0");
  }

  @Override
  public Answer send(Variant variant, Request request) throws IOException {
    return send(http(), variant.core(), request);
  }

  /** Sends a request to any core. The answer has no header, whose times would differ. */
  public static Answer send(SolrHttp http, String core, Request request) throws IOException {
    List<String> params = new ArrayList<>(List.of("omitHeader", "true"));
    for (Map.Entry<String, String[]> param : request.params()) {
      for (String value : param.getValue()) {
        params.add(param.getKey());
        params.add(value);
      }
    }
    try {
      String path = "/" + core + request.path();
      String[] query = params.toArray(String[]::new);
      String update = request.updateJson();
      if (update == null) {
        return Answer.of(http.getBytes(path, query));
      }
      InputStream body = new ByteArrayInputStream(update.getBytes(UTF_8));
      return Answer.of(http.post(path, "application/json", body, query).toString().getBytes(UTF_8));
    } catch (SolrHttpException e) {
      return Answer.refused(Objects.requireNonNull(e.getMessage()));
    }
  }

  @Override
  public void clearCaches() throws IOException {
    for (Variant variant : Variant.values()) {
      http().get("/admin/cores", "action", "RELOAD", "core", variant.core());
    }
  }

  @Override
  public Path instanceDir(Variant variant) {
    return node.home().resolve(variant.core());
  }

  /** The log that Solr writes. */
  Path logFile() {
    return node.logFile();
  }

  private SolrHttp http() {
    return node.http();
  }

  private static String path(Variant variant, String handler) {
    return "/" + variant.core() + handler;
  }

  /** Kills the node: its files are about to be deleted, so there is nothing to shut down for. */
  @Override
  public void close() throws IOException {
    node.kill();
    node.close();
  }
}
