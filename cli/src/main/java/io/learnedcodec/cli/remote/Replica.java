// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Exit;
import io.learnedcodec.cli.Json;
import java.util.ArrayList;
import java.util.List;

/** One replica's part of an answer. A standalone core is the only replica of its answer. */
record Replica(JsonNode json) {
  static List<Replica> in(JsonNode answer) {
    List<Replica> replicas = new ArrayList<>();
    answer.path("replicas").forEach(json -> replicas.add(new Replica(json)));
    return replicas;
  }

  /** Fails the command if any replica failed, and names each one that did. */
  static void requireAll(List<Replica> replicas) {
    List<String> failures =
        replicas.stream()
            .filter(Replica::failed)
            .map(replica -> replica.name() + ": " + replica.error())
            .toList();
    if (!failures.isEmpty()) {
      throw new CliException(
          failures.size() == replicas.size() ? Exit.FAILED : Exit.PARTIAL,
          String.join("; ", failures));
    }
  }

  /** Names the core, and in SolrCloud its node, since two nodes may have cores of one name. */
  String name() {
    return text("core") + (json.has("node") ? " on " + text("node") : "");
  }

  boolean failed() {
    return json.has("error");
  }

  String error() {
    return text("error");
  }

  String text(String key) {
    return Json.text(json.path(key));
  }

  List<String> warnings() {
    return Json.texts(json.path("warnings"));
  }

  long learnedSegments() {
    return json.path("segments").findValues("learned").stream().filter(JsonNode::asBoolean).count();
  }

  /** Returns the state of its latest refresh. */
  String refreshState() {
    return Json.text(refresh().path("state"));
  }

  JsonNode refresh() {
    return json.path("refresh");
  }

  /** Returns a copy of this replica that has failed for this reason. */
  Replica failing(String why) {
    return new Replica(json.<ObjectNode>deepCopy().put("error", why));
  }
}
