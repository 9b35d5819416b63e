// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.codec.LearnedCodec;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.apache.http.HttpEntity;
import org.apache.http.client.HttpClient;
import picocli.CommandLine;

/** Builds the class path of a child JVM that runs the commands on another Solr. */
final class ClassPaths {
  /**
   * The property that holds the path of {@code bin/learned-codec}. That script knows where the jars
   * of a release or a checkout are.
   */
  private static final String LAUNCHER = "learnedcodec.launcher";

  private ClassPaths() {}

  /** Returns the commands and the plugin, then a user's Solr, then libraries that it may lack. */
  static String withInstalled(SolrInstall solr) throws IOException {
    String own =
        solr.major() == 10 ? forSolr10().get(0) : sourcesOf(ClassPaths.class, LearnedCodec.class);
    return String.join(
        File.pathSeparator,
        own,
        join(solr.jars().stream()),
        sourcesOf(CommandLine.class, HttpClient.class, HttpEntity.class, LogFactory.class));
  }

  /** Returns the class path with the Solr 10 that Maven has fetched. Only a checkout has one. */
  static Optional<String> withFetchedSolr10() throws IOException {
    return forSolr10().stream().skip(1).findFirst();
  }

  /**
   * Asks the script for the class paths for Solr 10. The first has only the commands and the
   * plugin. A checkout gives a second, which also has Solr.
   */
  private static List<String> forSolr10() throws IOException {
    String launcher = System.getProperty(LAUNCHER);
    if (launcher == null) {
      throw new CliException("to run on Solr 10, start this through bin/learned-codec");
    }
    Process process =
        new ProcessBuilder(launcher, "--solr10-class-paths")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();
    if (process.onExit().join().exitValue() != 0 || lines.isEmpty()) {
      throw new CliException(
          "the jars for Solr 10 have not been built, which takes a JDK %d or later"
              .formatted(NewerJava.MIN_VERSION));
    }
    return lines;
  }

  private static String sourcesOf(Class<?>... classes) {
    return join(
        Stream.of(classes)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .map(location -> Path.of(URI.create(location.toString()))));
  }

  private static String join(Stream<Path> entries) {
    return entries.map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }
}
