// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import io.learnedcodec.node.Distribution;
import io.learnedcodec.node.SolrProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Solr 10 nodes and their plugin jar, from what the build of that jar leaves in its target. */
public final class Solr10 {
  /** With {@code -Dsolr10=true}, the nodes of all tests are of Solr 10. */
  public static final boolean EVERYWHERE = Boolean.getBoolean("solr10");

  private static final Path TARGET = Path.of("../plugin/lucene10/target");

  private Solr10() {}

  /** False if the build found no JDK that Solr 10 runs on. */
  public static boolean isBuilt() throws IOException {
    return !read("jdk").isEmpty();
  }

  /** A standalone node, not yet started. Its home may have been that of a Solr 9 node. */
  public static SolrProcess standalone(Path home) throws IOException {
    return SolrProcess.standalone(home, jvmOptions(home, List.of(Nodes.OTHER_MODULE)))
        .on(distribution());
  }

  public static List<String> jvmOptions(Path home, List<String> modules) throws IOException {
    List<String> options = Nodes.prepare(home, modules, "");
    options.add("-Dsolr.security.allow.urls.enabled=false");
    return options;
  }

  static Distribution distribution() throws IOException {
    String classPath =
        String.join(
            File.pathSeparator,
            TARGET.resolve("solr10/stand-in").toString(),
            "target/test-classes",
            read("classpath"));
    return Distribution.of(Path.of(read("jdk")), classPath);
  }

  /** Puts the jar for Solr 10 in {@code SOLR_HOME/lib}, over the one for Solr 9. */
  public static Path installJar(Path home) throws IOException {
    return copyJarTo(JarPlace.HOME_LIB.folder(home));
  }

  static Path copyJarTo(Path folder) throws IOException {
    Path copy = Files.createDirectories(folder).resolve("learned-codec.jar");
    return Files.copy(jar(), copy, StandardCopyOption.REPLACE_EXISTING);
  }

  /** The newest, because the target keeps the jars of earlier versions. */
  static Path jar() throws IOException {
    try (Stream<Path> files = Files.list(TARGET)) {
      return files
          .filter(file -> file.getFileName().toString().matches(".*(\\d|SNAPSHOT)\\.jar"))
          .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
          .orElseThrow(() -> new IOException("no jar in " + TARGET));
    }
  }

  private static String read(String file) throws IOException {
    return Files.readString(TARGET.resolve("solr10").resolve(file)).strip();
  }
}
