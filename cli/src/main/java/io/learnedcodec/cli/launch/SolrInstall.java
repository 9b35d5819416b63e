// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.launch;

import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folder of a user's Solr, in which {@code bin/solr} is, and the version of its Lucene. */
record SolrInstall(Path folder, int major, int minor) {
  private static final String WEB_APP = "server/solr-webapp/webapp/WEB-INF/lib";
  private static final Pattern LUCENE =
      Pattern.compile("lucene-core-(\\d{1,3})\\.(\\d{1,3})\\..*jar");

  /** Returns the Solr that the user has named, or fails if the plugin does not run on it. */
  static SolrInstall named(Path folder) throws IOException {
    SolrInstall solr =
        at(folder)
            .orElseThrow(
                () ->
                    new CliException(
                        "no Lucene in %s: give %s the folder that has bin/solr"
                            .formatted(folder.resolve(WEB_APP), SolrChoice.INSTALL)));
    if (!solr.isSupported()) {
      throw new CliException(
          "%s has Lucene %d.%d, but the plugin needs 9.12, or 10.3 or a later 10"
              .formatted(folder, solr.major, solr.minor));
    }
    return solr;
  }

  /** Looks for Solr 10 in {@code SOLR_TIP}, or where Solr's installer and Docker image put it. */
  static Optional<SolrInstall> usualSolr10() throws IOException {
    return at(Path.of(System.getenv().getOrDefault("SOLR_TIP", "/opt/solr")))
        .filter(solr -> solr.major == 10 && solr.isSupported());
  }

  private static Optional<SolrInstall> at(Path folder) throws IOException {
    return list(folder.resolve(WEB_APP)).stream()
        .map(jar -> LUCENE.matcher(name(jar)))
        .filter(Matcher::matches)
        .map(
            v ->
                new SolrInstall(folder, Integer.parseInt(v.group(1)), Integer.parseInt(v.group(2))))
        .findFirst();
  }

  private boolean isSupported() {
    return (major == 9 && minor == 12) || (major == 10 && minor >= 3);
  }

  /**
   * Lists Solr's own jars, and then every module's. An installed plugin is left out, since it may
   * be another release than the one that is being measured.
   */
  List<Path> jars() throws IOException {
    List<Path> libs = new ArrayList<>();
    Stream.of(WEB_APP, "server/lib", "server/lib/ext", "lib")
        .map(folder::resolve)
        .forEach(libs::add);
    list(folder.resolve("modules")).forEach(module -> libs.add(module.resolve("lib")));
    List<Path> jars = new ArrayList<>();
    for (Path lib : libs) {
      jars.addAll(list(lib));
    }
    jars.removeIf(jar -> !name(jar).endsWith(".jar") || name(jar).startsWith("learned-codec"));
    return jars;
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      return files.sorted().toList();
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
