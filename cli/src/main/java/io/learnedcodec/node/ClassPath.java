// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.node;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;

/**
 * A class path, divided as an installed Solr divides its jars.
 *
 * @param server Jetty, logging and the launcher, which a node has on its class path
 * @param webApp Solr, Lucene and all else, which it has in the web application's class loader
 * @param plugin what it has only when it is installed
 */
record ClassPath(List<Path> server, List<Path> webApp, List<Path> plugin) {
  private static final String PLUGIN_CLASS = "io/learnedcodec/profile/QueryProfile.class";
  private static final String LAUNCHER_CLASS = "io/learnedcodec/node/SolrNode.class";
  private static final Pattern SERVER_JAR =
      Pattern.compile("(jetty|http2|jakarta\\.servlet|log4j|slf4j)-.*\\.jar");

  static ClassPath ofThisJvm() throws IOException {
    return of(Distribution.ofThisJvm());
  }

  /** A distribution's jars, with this JVM's launcher. */
  static ClassPath of(Distribution solr) throws IOException {
    ClassPath parts = new ClassPath(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Path entry : solr.jars()) {
      parts.partFor(entry).add(entry);
    }
    for (Path entry : Distribution.ofThisJvm().jars()) {
      if (!parts.server.contains(entry) && holds(entry, LAUNCHER_CLASS)) {
        parts.server.add(entry);
      }
    }
    return parts;
  }

  private List<Path> partFor(Path entry) throws IOException {
    if (holds(entry, PLUGIN_CLASS)) {
      return plugin;
    }
    boolean isServerJar = SERVER_JAR.matcher(String.valueOf(entry.getFileName())).matches();
    return isServerJar || holds(entry, LAUNCHER_CLASS) ? server : webApp;
  }

  private static boolean holds(Path entry, String file) throws IOException {
    if (!Files.isRegularFile(entry)) {
      return Files.exists(entry.resolve(file));
    }
    try (ZipFile jar = new ZipFile(entry.toFile())) {
      return jar.getEntry(file) != null;
    }
  }

  static String join(List<Path> entries) {
    return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }
}
