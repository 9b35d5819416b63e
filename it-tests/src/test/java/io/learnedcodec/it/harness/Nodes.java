// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.learnedcodec.node.PluginJar;
import io.learnedcodec.node.SolrProcess;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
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
 * under the security manager. The tested Solr is this JVM's, or else {@link Solr10#EVERYWHERE}.
 */
public final class Nodes {
  /** A module that has nothing to do with the plugin. */
  public static final String OTHER_MODULE = "other";

  private static final List<String> JVM_OPTIONS =
      List.of("-Xmx512m", "-XX:+UseSerialGC", "-ea:io.learnedcodec...");

  private static final int LAST_JAVA_WITH_SECURITY_MANAGER = 23;

  private Nodes() {}

  /** A standalone node without the plugin, not yet started. */
  public static SolrProcess standalone(Path home) throws IOException {
    return standalone(home, List.of(OTHER_MODULE));
  }

  /** The same with just these modules on. */
  public static SolrProcess standalone(Path home, List<String> modules) throws IOException {
    return onTestedSolr(SolrProcess.standalone(home, testedOptions(home, modules)));
  }

  /** The first node of a cloud, not yet started. */
  static SolrProcess cloud(Path home) throws IOException {
    return onTestedSolr(SolrProcess.cloud(home, testedOptions(home, List.of(OTHER_MODULE))));
  }

  /** A further node of a cloud, not yet started. */
  public static SolrProcess joining(
      SolrProcess first, Path home, List<String> modules, List<String> more) throws IOException {
    List<String> options = new ArrayList<>(testedOptions(home, modules));
    options.addAll(more);
    return onTestedSolr(SolrProcess.joining(first, home, options));
  }

  private static SolrProcess onTestedSolr(SolrProcess node) throws IOException {
    return Solr10.EVERYWHERE ? node.on(Solr10.distribution()) : node;
  }

  private static List<String> testedOptions(Path home, List<String> modules) throws IOException {
    return Solr10.EVERYWHERE ? Solr10.jvmOptions(home, modules) : jvmOptions(home, modules);
  }

  /** Puts the jar for the tested Solr in {@code SOLR_HOME/lib}. */
  public static Path installJar(SolrProcess node) throws IOException {
    return installJar(JarPlace.HOME_LIB.folder(node.home()));
  }

  /** Puts the jar for the tested Solr in a folder, and returns its path. */
  public static Path installJar(Path folder) throws IOException {
    return Solr10.EVERYWHERE ? Solr10.copyJarTo(folder) : PluginJar.install(folder);
  }

  /** Options for a Solr 9 node in {@code home}. */
  public static List<String> jvmOptions(Path home) throws IOException {
    return jvmOptions(home, List.of(OTHER_MODULE));
  }

  private static List<String> jvmOptions(Path home, List<String> modules) throws IOException {
    List<String> options = prepare(home, modules, "<str name='hostContext'>solr</str>");
    options.addAll(securityManager(home));
    Collections.addAll(
        options, "-Dsolr.enableRemoteStreaming=true", "-Dsolr.disable.allowUrls=true");
    return options;
  }

  /**
   * Writes the home of a node that may back up to that folder's parent, and returns the options
   * that both generations take.
   */
  static List<String> prepare(Path home, List<String> modules, String cloudSettings)
      throws IOException {
    Path otherJar = Files.createDirectories(moduleLib(home, OTHER_MODULE)).resolve("other.jar");
    new JarOutputStream(Files.newOutputStream(otherJar), new Manifest()).close();
    Files.writeString(
        home.resolve("solr.xml"),
        """
        <solr>
          <str name="allowPaths">%s</str>
          <str name="sharedLib">shared</str>
          <solrcloud>
            <str name="host">127.0.0.1</str>
            <int name="hostPort">${jetty.port}</int>
            <int name="zkClientTimeout">10000</int>
            <int name="leaderVoteWait">5000</int>
            %s
          </solrcloud>
        </solr>
        """
            .formatted(home.getParent(), cloudSettings + NodeKeys.writeTo(home)));
    List<String> options = new ArrayList<>(JVM_OPTIONS);
    // Nodes compile as this JVM does: the optimising compiler pays only in the long runs.
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("-XX:TieredStopAtLevel="))
        .forEach(options::add);
    options.add("-Dsolr.modules=" + String.join(",", modules));
    return options;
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
}
