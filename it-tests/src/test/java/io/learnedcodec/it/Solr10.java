// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import io.learnedcodec.node.Distribution;
import io.learnedcodec.node.SolrProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/** Solr 10 nodes and their plugin jar, from what the build of that jar leaves in its target. */
final class Solr10 {
  /** With {@code -Dsolr10=true}, the standalone nodes of all tests are of Solr 10. */
  static final boolean EVERYWHERE = Boolean.getBoolean("solr10");

  private static final Path TARGET = Path.of("../plugin/lucene10/target");

  private Solr10() {}

  /** False if the build found no JDK that Solr 10 runs on. */
  static boolean isBuilt() throws IOException {
    return !read("jdk").isEmpty();
  }

  /** A standalone node, not yet started. Its home may have been that of a Solr 9 node. */
  static SolrProcess standalone(Path home) throws IOException {
    Nodes.writeOtherModule(home);
    Files.writeString(
        home.resolve("solr.xml"),
        "<solr><str name='allowPaths'>%s</str></solr>".formatted(home.getParent()));
    List<String> options = new ArrayList<>(Nodes.JVM_OPTIONS);
    options.add("-Dsolr.modules=" + Nodes.OTHER_MODULE);
    options.add("-Dsolr.security.allow.urls.enabled=false");
    String classPath =
        String.join(
            File.pathSeparator,
            TARGET.resolve("solr10/stand-in").toString(),
            "target/test-classes",
            read("classpath"));
    return SolrProcess.standalone(home, options)
        .on(Distribution.of(Path.of(read("jdk")), classPath));
  }

  /** Puts the jar for Solr 10 in {@code SOLR_HOME/lib}, over the one for Solr 9. */
  static Path installJar(Path home) throws IOException {
    Path jar = Files.createDirectories(JarPlace.HOME_LIB.folder(home)).resolve("learned-codec.jar");
    try (DirectoryStream<Path> built = Files.newDirectoryStream(TARGET, "*{[0-9],SNAPSHOT}.jar")) {
      return Files.copy(built.iterator().next(), jar, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static String read(String file) throws IOException {
    return Files.readString(TARGET.resolve("solr10").resolve(file)).strip();
  }
}
