// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import io.learnedcodec.node.Distribution;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;

/** Lays the Solr 10 that the build has fetched out as an installation. */
final class MockInstall {
  private static final Path BUILT = Path.of("../plugin/lucene10/target/solr10");
  private static final String WEB_APP = "server/solr-webapp/webapp/WEB-INF/lib";

  private MockInstall() {}

  /** False if the build found no JDK that Solr 10 runs on. */
  static boolean isPossible() throws IOException {
    return !Files.readString(BUILT.resolve("jdk")).isBlank();
  }

  static Distribution solr10() throws IOException {
    return Distribution.of(
        Path.of(Files.readString(BUILT.resolve("jdk"))),
        Files.readString(BUILT.resolve("classpath")).strip());
  }

  static Path write(Path install) throws IOException {
    for (Path jar : solr10().jars()) {
      Path folder = install.resolve(placeOf(jar.getFileName().toString()));
      Files.createSymbolicLink(Files.createDirectories(folder).resolve(jar.getFileName()), jar);
    }
    // By its name it comes before the jar whose class it replaces.
    Path standIn = install.resolve(WEB_APP).resolve("a-stand-in.jar");
    try (FileSystem zip = FileSystems.newFileSystem(standIn, Map.of("create", "true"))) {
      PathUtils.copyDirectory(BUILT.resolve("stand-in"), zip.getPath("/"));
    }
    return install;
  }

  /** Each of the folders gets a jar without which no core loads. */
  private static String placeOf(String jar) {
    if (jar.startsWith("lucene-analysis-common")) {
      return "modules/analysis/lib";
    } else if (List.of("log4j", "slf4j").contains(jar.substring(0, 5))) {
      return "server/lib/ext";
    }
    return jar.startsWith("jetty") ? "server/lib" : WEB_APP;
  }
}
