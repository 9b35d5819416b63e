// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.node;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;

/** Finds the plugin on this JVM's class path, so that a node can load it as users' nodes do. */
public final class PluginJar {
  private PluginJar() {}

  /** The plugin's jar, or its folder of classes in a build that has not packaged it yet. */
  public static Path location() throws IOException {
    return ClassPath.ofThisJvm().plugin().stream()
        .findFirst()
        .orElseThrow(() -> new IOException("the plugin is not on the class path"));
  }

  /** Puts the plugin jar in {@code folder}, such as {@code SOLR_HOME/lib}, and returns its path. */
  public static Path install(Path folder) throws IOException {
    Path plugin = location();
    Path jar = Files.createDirectories(folder).resolve("learned-codec.jar");
    if (!Files.isDirectory(plugin)) {
      return Files.copy(plugin, jar, StandardCopyOption.REPLACE_EXISTING);
    }
    Files.deleteIfExists(jar);
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
      PathUtils.copyDirectory(plugin, zip.getPath("/"));
    }
    return jar;
  }
}
