// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Json;
import io.learnedcodec.cli.remote.ConfigApi.Plugin;
import io.learnedcodec.config.PluginLines;
import io.learnedcodec.node.SolrHttp;
import io.learnedcodec.node.SolrHttpException;
import io.learnedcodec.solr.InstallCheck;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.IOFunction;
import org.apache.http.HttpStatus;

/**
 * Asks each node whether it has a jar that works, without changing anything. {@link InstallCheck}
 * explains how.
 */
final class JarCheck {
  /**
   * The first command always fails, so Solr stores neither. The second names a class that every
   * release has, which tells an old jar from none.
   */
  private static final List<String> COMMANDS =
      List.of(
          new Plugin(ConfigApi.COMPONENT, "learned-check", InstallCheck.class.getName()).add(),
          new Plugin(ConfigApi.HANDLER, "/learned-check", PluginLines.HANDLER_CLASS).add());

  private static final String CLASS_NOT_FOUND = "Error loading class";

  /** What is known about a node's jar. */
  enum State {
    /** The jar works. */
    READY,
    /** The jar is absent, or cannot work. */
    NOT_READY,
    /** The node has a core, but did not answer. */
    NO_ANSWER,
    /** The node has no core, and only a core can be asked. */
    NO_CORE
  }

  /** The state of one node, with the version or the problem in words. */
  record Finding(String node, State state, String detail) {}

  private final HandlerUrl url;
  private final IOFunction<String, SolrHttp> connect;

  /** Takes the URL that the user gave, and a way to open a client for any core's URL. */
  JarCheck(HandlerUrl url, IOFunction<String, SolrHttp> connect) {
    this.url = url;
    this.connect = connect;
  }

  /** Checks the one node of a standalone core, or every node of a cluster. */
  List<Finding> run(Optional<Cluster> cluster) throws IOException {
    // The user's URL comes first. It works even if Solr's own names for its nodes do not resolve
    // here, and a refusal of the credentials ends the command as it does any other.
    Finding first = ask(url.core(), url.server());
    if (cluster.isEmpty()) {
      return List.of(first);
    }
    List<Cluster.Node> nodes = cluster.get().nodes();
    List<Finding> findings = new ArrayList<>();
    for (Cluster.Node node : nodes) {
      boolean answered = nodes.size() == 1 || node.name().equals(first.node);
      findings.add(answered ? new Finding(node.name(), first.state, first.detail) : check(node));
    }
    // A node without the jar cannot tell its name, and may not have been reached a second time.
    if (first.state == State.NOT_READY
        && findings.stream().noneMatch(finding -> finding.state == State.NOT_READY)) {
      findings.add(first);
    }
    return findings;
  }

  private Finding check(Cluster.Node node) {
    if (!node.live()) {
      return new Finding(node.name(), State.NO_ANSWER, "is down");
    } else if (node.coreUrls().isEmpty()) {
      return new Finding(
          node.name(),
          State.NO_CORE,
          "has no core to ask; give it the jar before it gets a replica");
    }
    String problem = "";
    for (String core : node.coreUrls().stream().limit(3).toList()) {
      if (url.server().startsWith("https:") && !core.startsWith("https:")) {
        return new Finding(node.name(), State.NO_ANSWER, "was not asked, because it has no https");
      }
      try {
        Finding finding = ask(core, node.name());
        if (finding.node.equals(node.name())) {
          return finding;
        }
        problem = "its address leads to " + finding.node;
      } catch (IOException | CliException e) {
        problem = String.valueOf(e.getMessage()); // Another of its cores may answer.
      }
    }
    return new Finding(node.name(), State.NO_ANSWER, "did not answer: " + problem);
  }

  /** Returns the finding under the name that the node gives, or else under {@code node}. */
  private Finding ask(String coreUrl, String node) throws IOException {
    try (SolrHttp core = connect.apply(coreUrl)) {
      new ConfigApi(core).send(COMMANDS);
      throw new CliException("the URL answers, but not as Solr's Config API does");
    } catch (SolrHttpException e) {
      if (e.status() == HttpStatus.SC_INTERNAL_SERVER_ERROR) {
        // Such as a LinkageError from a jar that was compiled for a newer Java.
        return new Finding(node, State.NOT_READY, "cannot load the jar: " + e.reason());
      } else if (e.details().isEmpty()) {
        throw e;
      }
      return read(e.details(), node);
    }
  }

  private static Finding read(List<String> errors, String node) throws IOException {
    String first = errors.get(0);
    if (first.startsWith(InstallCheck.ANSWER)) {
      JsonNode answer = new ObjectMapper().readTree(first.substring(InstallCheck.ANSWER.length()));
      String name = answer.has("node") ? Json.text(answer.path("node")) : node;
      return answer.has("problem")
          ? new Finding(name, State.NOT_READY, Json.text(answer.path("problem")))
          : new Finding(name, State.READY, "has release " + Json.text(answer.path("version")));
    } else if (!first.contains(CLASS_NOT_FOUND)) {
      return new Finding(node, State.NOT_READY, "cannot load the jar: " + first);
    }
    boolean hasNoJar = errors.stream().filter(error -> error.contains(CLASS_NOT_FOUND)).count() > 1;
    return new Finding(
        node,
        State.NOT_READY,
        hasNoJar ? "does not have the jar" : "has an older release of the jar");
  }
}
