// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.learnedcodec.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.io.IOUtils;

/** The names in {@code released.txt}, on which users may depend. */
public final class Released {
  private Released() {}

  /** The lines of a section, which must exist. */
  static List<String> names(String section) throws IOException {
    List<String> names =
        IOUtils.toString(Released.class.getResource("released.txt"), UTF_8)
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .dropWhile(line -> !line.equals("[" + section + "]"))
            .skip(1)
            .takeWhile(line -> !line.startsWith("["))
            .toList();
    assertFalse(names.isEmpty(), "released.txt has no section " + section);
    return names;
  }

  static void assertKept(String section, Collection<String> today) throws IOException {
    assertEquals(
        List.of(),
        names(section).stream().filter(name -> !today.contains(name)).toList(),
        "Released under [" + section + "], and now gone");
  }

  /** Where the code can list all its names, a new one cannot be released without its line. */
  static void assertKeptAndComplete(String section, Collection<String> today) throws IOException {
    assertKept(section, today);
    List<String> listed = names(section);
    assertEquals(
        List.of(),
        today.stream().filter(name -> !listed.contains(name)).toList(),
        "New, and to be added under [" + section + "] in released.txt");
  }

  /** Takes a key's name to be its path, as in {@code replicas[].refresh.state}. */
  public static void assertKeysKept(String section, JsonNode answer) throws IOException {
    Set<String> paths = new TreeSet<>();
    addPaths("", answer, paths);
    assertKept(section, paths);
  }

  /** What a command prints, which must succeed. */
  public static JsonNode run(String... args) throws IOException {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.commandLine().setOut(new PrintWriter(out)).setErr(new PrintWriter(err)).execute(args);
    assertEquals(0, status, err::toString);
    return new ObjectMapper().readTree(out.toString());
  }

  private static void addPaths(String path, JsonNode node, Set<String> paths) {
    paths.add(path);
    if (node.isArray()) {
      node.forEach(item -> addPaths(path + "[]", item, paths));
    }
    String prefix = path.isEmpty() ? "" : path + ".";
    node.properties().forEach(key -> addPaths(prefix + key.getKey(), key.getValue(), paths));
  }
}
