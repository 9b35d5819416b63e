// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Json;
import io.learnedcodec.node.SolrHttp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What a change to one collection's configuration reaches in SolrCloud. The change is stored in the
 * configset, so every collection that shares the configset gets it.
 *
 * @param sharing the other collections with the same configset
 * @param nodes every live node, and every other that has a replica of those collections
 */
record Cluster(String configSet, List<String> sharing, List<Node> nodes) {
  /**
   * One node of the cluster.
   *
   * @param coreUrls the URLs of its cores, those with the configset first
   */
  record Node(String name, boolean live, List<String> coreUrls) {}

  /**
   * Reads the cluster's state, or returns nothing if Solr is standalone.
   *
   * @param solr a client whose base URL is a node's
   * @param name a collection, an alias or a core
   */
  static Optional<Cluster> read(SolrHttp solr, String name) throws IOException {
    if (!solr.get("/admin/info/system", "wt", "json").path("mode").asText().equals("solrcloud")) {
      return Optional.empty();
    }
    JsonNode state = solr.get("/admin/collections", "action", "CLUSTERSTATUS", "wt", "json");
    return Optional.of(of(state.path("cluster"), name));
  }

  private static Cluster of(JsonNode state, String name) {
    JsonNode collections = state.path("collections");
    String own = collectionOf(state, name);
    String configSet = Json.text(collections.path(own).path("configName"));
    Set<String> live = Set.copyOf(Json.texts(state.path("live_nodes")));
    Map<String, List<String>> coreUrls = new TreeMap<>();
    live.forEach(node -> coreUrls.put(node, new ArrayList<>()));
    Set<String> sharing = new TreeSet<>();
    for (Map.Entry<String, JsonNode> collection : collections.properties()) {
      boolean reached = Json.text(collection.getValue().path("configName")).equals(configSet);
      if (reached && !collection.getKey().equals(own)) {
        sharing.add(collection.getKey());
      }
      for (JsonNode replica : collection.getValue().findParents("node_name")) {
        String node = Json.text(replica.path("node_name"));
        if (reached || live.contains(node)) {
          List<String> urls = coreUrls.computeIfAbsent(node, unused -> new ArrayList<>());
          String url = Json.text(replica.path("base_url")) + "/" + Json.text(replica.path("core"));
          urls.add(reached ? 0 : urls.size(), url);
        }
      }
    }
    List<Node> nodes = new ArrayList<>();
    coreUrls.forEach((node, urls) -> nodes.add(new Node(node, live.contains(node), urls)));
    return new Cluster(configSet, List.copyOf(sharing), nodes);
  }

  /** Resolves a name as Solr does in a URL: as a core, then as an alias, then as a collection. */
  private static String collectionOf(JsonNode state, String name) {
    for (Map.Entry<String, JsonNode> collection : state.path("collections").properties()) {
      if (collection.getValue().findValuesAsText("core").contains(name)) {
        return collection.getKey();
      }
    }
    String target = state.path("aliases").path(name).asText(name);
    // Solr lets an alias name another alias, one level deep.
    if (!state.path("collections").has(target)) {
      target = state.path("aliases").path(target).asText(target);
    }
    if (target.contains(",")) {
      throw new CliException(
          name + " is an alias of several collections: run this for each of " + target);
    } else if (!state.path("collections").has(target)) {
      throw new CliException("the cluster has no collection named " + name);
    }
    return target;
  }

  /** Says which other collections a change reaches, if any. */
  Optional<String> sharingNote() {
    return sharing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The configset %s is shared, so the change also applies to %s."
                .formatted(configSet, String.join(", ", sharing)));
  }
}
