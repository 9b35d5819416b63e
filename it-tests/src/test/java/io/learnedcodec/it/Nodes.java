// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.learnedcodec.node.SolrProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.apache.commons.io.IOUtils;

/**
 * Sets up the nodes of the tests as {@code bin/solr} runs a production node: with a module on, and
 * under the security manager.
 */
final class Nodes {
  /** A module that has nothing to do with the plugin. */
  static final String OTHER_MODULE = "other";

  static final List<String> JVM_OPTIONS =
      List.of("-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-ea:io.learnedcodec...");

  private static final int LAST_JAVA_WITH_SECURITY_MANAGER = 23;

  private Nodes() {}

  /** Options for a node in {@code home}, which may back up to that folder's parent. */
  static List<String> jvmOptions(Path home) throws IOException {
    return jvmOptions(home, List.of(OTHER_MODULE));
  }

  /** The same with just these modules on. */
  static List<String> jvmOptions(Path home, List<String> modules) throws IOException {
    writeOtherModule(home);
    Files.writeString(
        home.resolve("solr.xml"),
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
    List<String> options = new ArrayList<>(securityManager(home));
    options.addAll(JVM_OPTIONS);
    Collections.addAll(
        options,
        "-Dsolr.modules=" + String.join(",", modules),
        "-Dsolr.enableRemoteStreaming=true",
        "-Dsolr.disable.allowUrls=true");
    return options;
  }

  static void writeOtherModule(Path home) throws IOException {
    Path otherJar = Files.createDirectories(moduleLib(home, OTHER_MODULE)).resolve("other.jar");
    new JarOutputStream(Files.newOutputStream(otherJar), new Manifest()).close();
  }

  /** The folder for the jars of a module. */
  static Path moduleLib(Path home, String module) {
    return SolrProcess.installDir(home).resolve("modules").resolve(module).resolve("lib");
  }

  private static List<String> securityManager(Path home) throws IOException {
    if (Runtime.version().feature() > LAST_JAVA_WITH_SECURITY_MANAGER) {
      return List.of();
    }
    StringBuilder policy =
        new StringBuilder(IOUtils.toString(Nodes.class.getResource("node.policy"), UTF_8));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      policy.append(
          """
          grant {
            permission java.io.FilePermission "%1$s", "read";
            permission java.io.FilePermission "%1$s${/}-", "read";
          };
          """
              .formatted(Path.of(entry).toAbsolutePath().toString().replace("\\", "\\\\")));
    }
    return List.of(
        "-Djava.security.manager",
        "-Djava.security.policy=" + Files.writeString(home.resolve("security.policy"), policy),
        "-Djava.io.tmpdir=" + Files.createDirectories(home.resolve("tmp")),
        "-Dsolr.allowPaths=" + home.getParent());
  }

  /** A standalone node without the plugin, not yet started. */
  static SolrProcess standalone(Path home) throws IOException {
    return Solr10.EVERYWHERE
        ? Solr10.standalone(home)
        : SolrProcess.standalone(home, jvmOptions(home));
  }

  /** Puts the jar that the build made in {@code SOLR_HOME/lib}. */
  static Path installJar(SolrProcess node) throws IOException {
    return Solr10.EVERYWHERE
        ? Solr10.installJar(node.home())
        : JarPlace.HOME_LIB.install(node.home());
  }
}
