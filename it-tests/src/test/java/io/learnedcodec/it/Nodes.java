// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import io.learnedcodec.node.PluginJar;
import io.learnedcodec.node.SolrProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Sets up the nodes of the tests. */
final class Nodes {
  private Nodes() {}

  /** Options for a node in {@code home}, which may back up to that folder's parent. */
  static List<String> jvmOptions(Path home) throws IOException {
    Files.writeString(
        Files.createDirectories(home).resolve("solr.xml"),
        """
        <solr>
          <str name="allowPaths">%s</str>
          <str name="sharedLib">shared</str>
          <solrcloud>
            <str name="host">127.0.0.1</str>
            <int name="hostPort">${jetty.port}</int>
            <str name="hostContext">solr</str>
            <int name="zkClientTimeout">10000</int>
            <int name="leaderVoteWait">5000</int>
          </solrcloud>
        </solr>
        """
            .formatted(home.getParent()));
    return List.of(
        "-Xmx512m",
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-ea:io.learnedcodec...",
        "-Dsolr.enableRemoteStreaming=true",
        "-Dsolr.disable.allowUrls=true");
  }

  /** A standalone node without the plugin, not yet started. */
  static SolrProcess standalone(Path home) throws IOException {
    return SolrProcess.standalone(home, jvmOptions(home));
  }

  /** Puts the jar that the build made in {@code SOLR_HOME/lib}. */
  static Path installJar(SolrProcess node) throws IOException {
    return PluginJar.install(node.home().resolve("lib"));
  }
}
