// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.node.SolrProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A core of a standalone node, with its files. */
public final class Core extends Index {
  private final SolrProcess node;

  public Core(SolrProcess node, String name) {
    super(node.http(), name);
    this.node = node;
  }

  public static Core create(SolrProcess node, String name, Config config) throws IOException {
    Core core = new Core(node, name);
    config.writeTo(core.conf());
    node.createCore(name);
    return core;
  }

  public Path conf() {
    return node.home().resolve(name()).resolve("conf");
  }

  public Path data() {
    return conf().resolveSibling("data");
  }

  public Path indexDir() {
    return data().resolve("index");
  }

  public Path profileFile() {
    return data().resolve("learned.profile");
  }

  public void editSchema(String before, String after) throws IOException {
    Path schema = conf().resolve("schema.xml");
    assertTrue(Files.readString(schema).contains(before), before);
    Files.writeString(schema, Files.readString(schema).replace(before, after));
  }

  public void reload(Config config) throws IOException {
    config.writeTo(conf());
    reload();
  }

  /**
   * Returns once the core's searcher will not change again. Solr answers a reload while a second
   * searcher is still warming, and a soft commit waits until that one is registered.
   */
  public void reload() throws IOException {
    node.http().get("/admin/cores", "action", "RELOAD", "core", name());
    update(List.of(), "softCommit", "true");
  }

  /** Closes the core, and keeps its files for {@link #load}. */
  public void unload() throws IOException {
    node.http().get("/admin/cores", "action", "UNLOAD", "core", name());
  }

  public void load() throws IOException {
    node.createCore(name());
  }

  /** The value of one key for each segment in the status. */
  public List<String> segments(String key) throws IOException {
    return Json.column(replica().get("segments"), key);
  }
}
