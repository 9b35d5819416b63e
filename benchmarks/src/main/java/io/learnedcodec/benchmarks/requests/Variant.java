// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * One of the cores that a run compares.
 *
 * @param jar the plugin jar that it runs, or null for this build's
 */
public record Variant(Setup setup, @Nullable Path jar) {
  /** Parses {@code SETUP} or {@code SETUP@JAR}. */
  public static Variant parse(String text) {
    String[] parts = text.split("@", 2);
    Path jar = parts.length == 1 ? null : Path.of(parts[1]);
    if (jar != null && !Files.isRegularFile(jar)) {
      throw new CliException("the plugin jar " + jar + " does not exist");
    }
    return Stream.of(Setup.values())
        .filter(setup -> setup.toString().equals(parts[0]))
        .map(setup -> new Variant(setup, jar))
        .findFirst()
        .orElseThrow(
            () -> new CliException("'" + parts[0] + "' is none of " + List.of(Setup.values())));
  }

  /** The name of its core. */
  String core() {
    return setup.toString();
  }

  /** Releases up to 1.1 have only {@code LearnedQueryComponent}, which then stands in. */
  boolean usesSearchComponent() throws IOException {
    String file = "io/learnedcodec/solr/LearnedSearchComponent.class";
    if (setup == Setup.COMPONENT) {
      return false;
    } else if (jar == null) {
      return Variant.class.getResource("/" + file) != null;
    }
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.getEntry(file) != null;
    }
  }

  @Override
  public String toString() {
    return jar == null ? setup.toString() : setup + "@" + jar.getFileName();
  }
}
