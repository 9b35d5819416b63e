// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/** Gathers the jars that a user's core can load, where the embedded Solr shares them. */
final class CoreJars {
  private CoreJars() {}

  /** Takes those that the user named, the node's, the core's and those of its {@code <lib>}s. */
  static void copy(CoreFolder core, List<Path> named, Path target) throws IOException {
    List<Path> jars = new ArrayList<>();
    for (Path lib : named) {
      List<Path> found = jarsIn(lib);
      if (found.isEmpty()) {
        throw new CliException("--lib " + lib + " is neither a jar nor a folder with jars in it");
      }
      jars.addAll(found);
    }
    for (Path lib : core.home().libs()) {
      jars.addAll(jarsIn(lib));
    }
    CoreConfig config = core.config();
    jars.addAll(jarsIn(config.root().resolve("lib")));
    for (Element lib : config.solrconfig().select("/config/lib[@dir or @path]")) {
      String place = lib.getAttribute(lib.hasAttribute("dir") ? "dir" : "path");
      Pattern names = Pattern.compile(lib.hasAttribute("regex") ? lib.getAttribute("regex") : ".*");
      jarsIn(config.root().resolve(config.resolveIfDefined(place))).stream()
          .filter(jar -> names.matcher(jar.getFileName().toString()).matches())
          .forEach(jars::add);
    }
    // An installed plugin may be another release than the one that is being measured.
    jars.removeIf(jar -> jar.getFileName().toString().startsWith("learned-codec"));
    Files.createDirectories(target);
    for (int i = 0; i < jars.size(); i++) {
      Files.copy(jars.get(i), target.resolve(i + "-" + jars.get(i).getFileName()));
    }
  }

  private static List<Path> jarsIn(Path path) throws IOException {
    try (Stream<Path> files = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
      return files
          .filter(file -> Files.isRegularFile(file) && file.toString().endsWith(".jar"))
          .sorted()
          .toList();
    }
  }
}
