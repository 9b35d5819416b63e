// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The release archive, unpacked on a path with spaces and started through a symbolic link. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReleaseIT {
  private static final String NAME = System.getProperty("release.name");

  private final List<Process> started = new ArrayList<>();
  private Path release;
  private Path link;
  private List<Object> advise;
  private List<Object> demo;
  @TempDir Path work;

  @BeforeAll
  void unpack(@TempDir Path folder) throws Exception {
    Path spaced = Files.createDirectory(folder.resolve("my tools"));
    Path archive = Path.of("target", NAME + ".tar.gz").toAbsolutePath();
    assertEquals(
        0,
        new ProcessBuilder("tar", "xzf", archive.toString())
            .directory(spaced.toFile())
            .start()
            .waitFor());
    release = spaced.resolve(NAME);
    link =
        Files.createSymbolicLink(
            folder.resolve("lc"), folder.relativize(release.resolve("bin/learned-codec")));

    try (ShopCore shop = new ShopCore(spaced.resolve("solr home"))) {
      advise =
          List.of(
              "advise",
              shop.folder(),
              ShopCore.writeLog(spaced.resolve("solr.log"), shop.searches(100)));
    }
    Path docs =
        Files.write(
            spaced.resolve("docs.tsv"),
            IntStream.range(0, 800)
                .mapToObj(i -> "d," + i + "\tt" + i % 50 + "\tw" + i + " w" + i % 7)
                .toList());
    Path queries =
        Files.write(
            spaced.resolve("queries.tsv"),
            IntStream.range(0, 200).mapToObj(i -> i + "\tw" + i * i % 41).toList());
    demo = List.of("demo", "--docs", docs, "--queries", queries);
  }

  @AfterEach
  void stopWhatIsLeft() {
    started.forEach(Process::destroyForcibly);
  }

  private Process start(List<Object> args, String... more) throws IOException {
    Path temp = Files.createDirectories(work.resolve("temp files"));
    List<String> command = new ArrayList<>(List.of(link.toString()));
    args.forEach(arg -> command.add(arg.toString()));
    command.addAll(List.of("--temp", temp.toString()));
    command.addAll(List.of(more));
    ProcessBuilder builder = new ProcessBuilder(command).directory(work.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1");
    started.add(builder.redirectOutput(work.resolve("out.txt").toFile()).start());
    return started.get(started.size() - 1);
  }

  private CommandRun finish(Process process) throws IOException, InterruptedException {
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new CommandRun(process.waitFor(), Files.readString(work.resolve("out.txt")), err);
  }

  /**
   * Waits for a line of progress, and returns the processes that the command has started by then.
   */
  private static List<ProcessHandle> awaitStep(Process process, String step) throws IOException {
    BufferedReader progress = process.errorReader(UTF_8);
    StringBuilder seen = new StringBuilder();
    while (seen.indexOf(step) < 0) {
      String line = progress.readLine();
      assertTrue(line != null, seen::toString);
      seen.append(line).append('\n');
    }
    return process.descendants().toList();
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void itReportsTheVersionInItsName() throws Exception {
    Process process =
        new ProcessBuilder(link.toString(), "--version")
            .redirectOutput(work.resolve("out.txt").toFile())
            .start();
    assertEquals(NAME, finish(process).output().strip().replace(' ', '-'));
  }

  @Test
  void holdsThePluginApartTheConfigsetAndNoTestCodecs() throws IOException {
    assertEquals(List.of(NAME + ".jar"), names(release.resolve("plugin")));
    assertEquals(
        List.of("schema.xml", "solrconfig.xml"), names(release.resolve("solr-config/conf")));
    assertFalse(
        names(release.resolve("lib"))
            .toString()
            .matches(".*(test-framework|junit|" + NAME + ").*"));
  }

  @Test
  void theDemoComparesThreeCoresAndLeavesOnlyItsReport() throws Exception {
    Process process = start(demo, "--time", "4s", "--json");
    List<ProcessHandle> solr = awaitStep(process, "Indexing");
    JsonNode report = finish(process).json();

    assertEquals(800, report.at("/cost/documents").asInt());
    assertTrue(report.at("/answers/identical").asInt() > 0);
    assertEquals("[]", report.at("/answers/examples").toString());
    assertTrue(
        report
            .path("lookups")
            .findValuesAsText("kind")
            .containsAll(List.of("term in body", "exact point in location")));
    assertTrue(
        report.path("notes").toString().contains("Places and their populations are generated"));
    assertTrue(
        Files.readString(work.resolve("learned-codec-report.html"))
            .contains(report.path("verdict").asText()));
    assertEquals(List.of(false), solr.stream().map(ProcessHandle::isAlive).toList());
    assertEquals(List.of(), names(work.resolve("temp files")));
  }

  @Test
  void advisePrintsAVerdictAndTheLinesToAdd() throws Exception {
    String output = finish(start(advise, "--time", "2s")).output();
    assertTrue(output.matches("(?s)\\s*(Faster|Slower|No difference|Cannot tell): .*"), output);
    assertTrue(
        output.contains("<codecFactory class=\"io.learnedcodec.solr.LearnedCodecFactory\"/>"),
        output);
  }

  @Test
  void aSignalStopsAdviseAndRemovesItsCopies() throws Exception {
    assertCleansUp(advise, "Replaying");
  }

  @Test
  void aSignalStopsTheDemoAndItsSolr() throws Exception {
    assertCleansUp(demo, "Indexing");
  }

  /** Sends SIGTERM, which takes the path of Ctrl-C but is not ignored in background jobs. */
  private void assertCleansUp(List<Object> command, String step) throws Exception {
    Process process = start(command, "--time", "1h");
    List<ProcessHandle> children = awaitStep(process, step);
    assertEquals(1, names(work.resolve("temp files")).size());

    process.toHandle().destroy();
    CommandRun run = finish(process);

    assertEquals(143, run.status());
    assertFalse(run.err().contains("Exception"), run.err());
    assertEquals(List.of(), names(work.resolve("temp files")));
    assertFalse(children.stream().anyMatch(ProcessHandle::isAlive));
  }
}
