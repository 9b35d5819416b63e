// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
  private static final Path SOURCES = Path.of("src/main/java/io/learnedcodec");

  private static final Map<String, Set<String>> MAY_USE =
      Map.of(
          "querylog",
          Set.of(),
          "store",
          Set.of("lucene"),
          "profile",
          Set.of("lucene", "store", "querylog"),
          "terms",
          Set.of("lucene", "store", "profile"),
          "points",
          Set.of("lucene", "store", "profile"),
          "postings",
          Set.of("lucene", "store", "profile"),
          "codec",
          Set.of("lucene", "lucene912", "profile", "terms", "points", "postings"),
          "solr",
          Set.of(
              "lucene", "apache.solr", "store", "querylog", "profile", "terms", "points", "codec"));

  private static final Pattern USE =
      Pattern.compile(
          "io\\.learnedcodec\\.(\\w+)|org\\.apache\\.lucene\\.codecs\\.(lucene912)"
              + "|org\\.apache\\.(lucene)|org\\.(apache\\.solr)");
  private static final Pattern STOCK_STRUCTURE =
      Pattern.compile("import org\\.apache\\.lucene\\..*(\\.blocktree\\.|\\.fst\\.|\\.BKDWriter)");

  private static List<Path> sources() throws IOException {
    try (Stream<Path> files = Files.walk(SOURCES)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  @Test
  void eachPackageUsesOnlyThoseAboveIt() throws IOException {
    List<String> violations = new ArrayList<>();
    for (Path file : sources()) {
      String owner = SOURCES.relativize(file).getName(0).toString();
      assertTrue(MAY_USE.containsKey(owner), file + " is in no known package");
      Matcher use = USE.matcher(Files.readString(file).replaceAll("(?m)^\\s*/?\\*.*", ""));
      while (use.find()) {
        for (int group = 1; group <= use.groupCount(); group++) {
          String used = use.group(group);
          if (used != null && !used.equals(owner) && !MAY_USE.get(owner).contains(used)) {
            violations.add(file + " uses " + used);
          }
        }
      }
    }
    assertEquals(List.of(), violations);
  }

  @Test
  void nothingIsBuiltOnTheStructuresThatItReplaces() throws IOException {
    for (Path file : sources()) {
      assertEquals(
          0, STOCK_STRUCTURE.matcher(Files.readString(file)).results().count(), file.toString());
    }
  }
}
