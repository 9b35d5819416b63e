// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.node;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The Java and the Solr that a node runs on.
 *
 * @param jars Solr 9 or 10 with its Jetty, in the order of a class path
 */
public record Distribution(Path javaHome, List<Path> jars) {
  /** Takes the jars from the text of a class path. */
  public static Distribution of(Path javaHome, String classPath) {
    return new Distribution(
        javaHome,
        Stream.of(classPath.split(File.pathSeparator, -1))
            .filter(name -> !name.isEmpty())
            .map(name -> Path.of(name).toAbsolutePath())
            .toList());
  }

  public boolean isSolr10() {
    return jars.stream()
        .anyMatch(jar -> String.valueOf(jar.getFileName()).startsWith("solr-core-10."));
  }

  /** Returns the Java and the class path of this JVM. */
  public static Distribution ofThisJvm() {
    return of(Path.of(System.getProperty("java.home")), System.getProperty("java.class.path"));
  }
}
