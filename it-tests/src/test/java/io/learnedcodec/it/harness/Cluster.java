// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.learnedcodec.node.SolrProcess;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.apache.solr.common.cloud.SolrZkClient;

/** Two SolrCloud nodes. The first holds ZooKeeper, so it is the second that tests kill. */
public final class Cluster implements Closeable {
  private final Path folder;
  private final SolrProcess first;
  private final SolrProcess second;

  /**
   * Starts the nodes, the first with the jar in its sharedLib. The second has a module for it,
   * still empty.
   */
  public Cluster(Path folder) throws IOException {
    this(folder, false, List.of());
  }

  /** Starts the nodes with the jar on both. */
  public static Cluster installed(Path folder, String... optionsOfSecond) throws IOException {
    return new Cluster(folder, true, List.of(optionsOfSecond));
  }

  private Cluster(Path folder, boolean jarOnSecond, List<String> optionsOfSecond)
      throws IOException {
    this.folder = folder;
    first = Nodes.cloud(folder.resolve("a"));
    Path home = folder.resolve("b");
    Files.createDirectories(JarPlace.OWN_MODULE.folder(home));
    List<String> modules = List.of(Nodes.OTHER_MODULE, JarPlace.MODULE);
    second = Nodes.joining(first, home, modules, optionsOfSecond);
    Nodes.installJar(JarPlace.SHARED_LIB.folder(first.home()));
    if (jarOnSecond) {
      Nodes.installJar(JarPlace.OWN_MODULE.folder(home));
    }
    first.start();
    second.start();
  }

  public SolrProcess first() {
    return first;
  }

  public SolrProcess second() {
    return second;
  }

  public static String nameOf(SolrProcess node) {
    return node.url().replace("http://", "").replace("/solr", "_solr");
  }

  /** Calls the Collections API, with parameters as in a URL that needs no escapes. */
  public JsonNode admin(String query) throws IOException {
    JsonNode answer = first.http().get("/admin/collections", query.split("[&=]", -1));
    assertFalse(answer.has("failure"), answer::toString);
    return answer;
  }

  /** Stores a configset under the collection's name. */
  public void upload(String collection, Config config) throws IOException {
    first.uploadConfigSet(collection, config.writeTo(folder.resolve("conf-" + collection)));
  }

  public void reload(String collection, Config config) throws IOException {
    upload(collection, config);
    admin("action=RELOAD&name=" + collection);
  }

  /** A collection of two shards that have no replicas yet. */
  public Index create(String name, Config config) throws IOException {
    upload(name, config);
    admin(
        "action=CREATE&numShards=2&createNodeSet=EMPTY&name=%1$s&collection.configName=%1$s"
            .formatted(name));
    return new Index(first.http(), name);
  }

  /** A collection with one NRT replica of each shard on each of the nodes. */
  public Index create(String name, Config config, int shards, SolrProcess... nodes)
      throws Exception {
    upload(name, config);
    admin(
        "action=CREATE&name=%1$s&collection.configName=%1$s&numShards=%2$d&nrtReplicas=%3$d&createNodeSet=%4$s"
            .formatted(
                name,
                shards,
                nodes.length,
                Stream.of(nodes).map(Cluster::nameOf).collect(Collectors.joining(","))));
    Index collection = new Index(first.http(), name);
    awaitActive(collection);
    return collection;
  }

  public void addReplica(Index collection, String shard, String type, SolrProcess node)
      throws Exception {
    admin(
        "action=ADDREPLICA&collection=%s&shard=%s&type=%s&node=%s"
            .formatted(collection.name(), shard, type, nameOf(node)));
    awaitActive(collection);
  }

  /** The replicas of the active shards as the cluster state has them, each with its shard. */
  public List<JsonNode> replicas(Index collection) throws IOException {
    JsonNode shards =
        admin("action=CLUSTERSTATUS&collection=" + collection.name()).findValue("shards");
    List<JsonNode> replicas = new ArrayList<>();
    for (Map.Entry<String, JsonNode> shard : shards.properties()) {
      if (!shard.getValue().get("state").asText().equals("inactive")) {
        for (JsonNode replica : shard.getValue().get("replicas")) {
          replicas.add(((ObjectNode) replica).put("shard", shard.getKey()));
        }
      }
    }
    return replicas;
  }

  /** One replica, to be asked with {@code distrib=false}. */
  public Index coreOf(JsonNode replica) {
    boolean onFirst = replica.get("node_name").asText().equals(nameOf(first));
    return new Index((onFirst ? first : second).http(), replica.get("core").asText());
  }

  public void awaitActive(Index collection) throws Exception {
    Await.until(
        "all replicas are active", () -> replicas(collection).stream().allMatch(Cluster::isActive));
  }

  static boolean isActive(JsonNode replica) {
    return replica.get("state").asText().equals("active");
  }

  public void secure(byte[] securityJson) throws Exception {
    try (SolrZkClient zk =
        new SolrZkClient.Builder()
            .withUrl(first.zkHost())
            .withTimeout(1, TimeUnit.MINUTES)
            .build()) {
      zk.setData("/security.json", securityJson, true);
    }
  }

  @Override
  public void close() throws IOException {
    // Nothing is kept, and an orderly stop of a cloud is slow.
    second.kill();
    first.kill();
    IOUtils.close(second, first);
  }
}
