// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
  private static final Path SOURCES = Path.of("src/main/java/io/learnedcodec");

  /** What differs between generations, which every package may use. */
  private static final String COMPAT = "compat";

  private static final Map<String, Set<String>> MAY_USE =
      Map.of(
          "querylog",
          names(""),
          "compat",
          names("lucene"),
          "store",
          names("lucene"),
          "profile",
          names("lucene store querylog"),
          "terms",
          names("lucene store profile"),
          "points",
          names("lucene store profile"),
          "postings",
          names("lucene store profile terms"),
          "codec",
          names("lucene store profile terms points postings"),
          "search",
          names("lucene store profile terms points postings codec"),
          "solr",
          names("lucene apache.solr store querylog profile terms points postings codec search"));

  /** What each job of the Solr side may use of the others. None may use {@code solr} itself. */
  private static final Map<String, Set<String>> JOB_MAY_USE =
      Map.of(
          "compat",
          names(""),
          "config",
          names(""),
          "field",
          names("config"),
          "query",
          names("config"),
          "training",
          names("config"),
          "live",
          names("config training"),
          "profiles",
          names("config live"),
          "refresh",
          names("config profiles"),
          "cluster",
          names("config live profiles refresh"),
          "admin",
          names("config query training live profiles refresh cluster"));

  private static final Pattern OWN_CLASS =
      Pattern.compile("io\\.learnedcodec\\.([a-z0-9.]+)\\.[A-Z]");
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

  private static Set<String> names(String list) {
    return Set.of(list.split(" ", -1));
  }

  /** The file without its comments and strings, which may name anything. */
  private static String codeOf(Path file) throws IOException {
    return Files.readString(file).replaceAll("(?m)^\\s*/?\\*.*|\".*\"", "");
  }

  /** The project's packages that each of its packages imports. */
  private static Map<String, Set<String>> imports() throws IOException {
    Map<String, Set<String>> imports = new TreeMap<>();
    for (Path file : sources()) {
      String owner = SOURCES.relativize(file.getParent()).toString().replace(File.separator, ".");
      Set<String> used = imports.computeIfAbsent(owner, key -> new TreeSet<>());
      OWN_CLASS.matcher(codeOf(file)).results().forEach(use -> used.add(use.group(1)));
      used.remove(owner);
    }
    return imports;
  }

  @Test
  void eachJobOfTheSolrSideUsesOnlyThoseBeforeIt() throws IOException {
    List<String> violations = new ArrayList<>();
    imports()
        .forEach(
            (owner, used) -> {
              if (owner.startsWith("solr.")) {
                Set<String> allowed = JOB_MAY_USE.get(jobOf(owner));
                assertNotNull(allowed, owner + " is no known job");
                used.stream()
                    .filter(other -> other.startsWith("solr") && !jobOf(other).equals(jobOf(owner)))
                    .filter(
                        other -> !allowed.contains(jobOf(other)) && !jobOf(other).equals(COMPAT))
                    .forEach(other -> violations.add(owner + " uses " + other));
              }
            });
    assertEquals(List.of(), violations);
  }

  private static String jobOf(String solrPackage) {
    return solrPackage.replaceFirst("^solr\\.(\\w+).*", "$1");
  }

  @Test
  void noPackagesOrSubpackagesImportInACircle() throws IOException {
    Map<String, Set<String>> left = imports();
    while (left.values().removeIf(used -> Collections.disjoint(used, left.keySet()))) {
      // What cannot be peeled off is in a circle, or leads to one.
    }
    assertEquals(Map.of(), left);
  }

  @Test
  void eachPackageUsesOnlyThoseAboveIt() throws IOException {
    List<String> violations = new ArrayList<>();
    for (Path file : sources()) {
      String owner = SOURCES.relativize(file).getName(0).toString();
      assertTrue(MAY_USE.containsKey(owner), file + " is in no known package");
      Matcher use = USE.matcher(codeOf(file));
      while (use.find()) {
        for (int group = 1; group <= use.groupCount(); group++) {
          String used = use.group(group);
          if (used != null
              && !used.equals(owner)
              && !used.equals(COMPAT)
              && !MAY_USE.get(owner).contains(used)) {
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
