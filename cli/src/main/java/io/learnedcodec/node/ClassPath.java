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
 * A class path, split among class loaders as in an installed Solr.
 *
 * @param server Jetty, logging and {@link SolrNode}, for the JVM's own class path
 * @param webApp Solr, Lucene and their libraries, for the web application's class loader
 * @param plugin the plugin, which a node gets only through {@link PluginJar#install}
 */
record ClassPath(List<Path> server, List<Path> webApp, List<Path> plugin) {
  private static final String PLUGIN_CLASS = "io/learnedcodec/profile/QueryProfile.class";
  private static final String LAUNCHER_CLASS = "io/learnedcodec/node/SolrNode.class";
  private static final Pattern SERVER_JAR =
      Pattern.compile("(jetty|http2|jakarta\\.servlet|log4j|slf4j)-.*\\.jar");

  static ClassPath ofThisJvm() throws IOException {
    return of(Distribution.ofThisJvm());
  }

  /** Splits a distribution's jars, and adds the entry of this JVM that has {@link SolrNode}. */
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
