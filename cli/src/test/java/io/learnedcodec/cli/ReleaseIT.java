// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.node.Distribution;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.lucene.index.IndexUpgrader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The release archive, unpacked on a path with spaces and started through a symbolic link. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReleaseIT {
  private static final String NAME = System.getProperty("release.name");
  private static final String NO_JDK = "Solr 10 needs a JDK 21 or later";

  private final List<Process> started = new ArrayList<>();
  private Path release;
  private Path link;
  private List<Object> advise;
  private List<Object> demo;
  private Path solrHome;
  private List<String> solrHomeFiles;
  private Path core10;
  private List<Object> advise10;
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

    solrHome = spaced.resolve("solr home");
    try (ShopCore shop = new ShopCore(solrHome)) {
      advise =
          List.of(
              "advise",
              shop.folder(),
              ShopCore.writeLog(spaced.resolve("solr.log"), shop.searches(100)));
      if (MockInstall.isPossible()) {
        core10 = upgraded(shop.folder(), spaced.resolve("shop 10"));
        Path install = MockInstall.write(spaced.resolve("solr 10"));
        advise10 = List.of("advise", core10, spaced.resolve("solr.log"), "--solr-install", install);
      }
    }
    solrHomeFiles = names(solrHome);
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

  /** A copy of a core, whose segments Lucene 10 has written again. */
  private static Path upgraded(Path core, Path copy) throws IOException, InterruptedException {
    PathUtils.copyDirectory(core, copy);
    Distribution solr = MockInstall.solr10();
    Process upgrader =
        new ProcessBuilder(
                solr.javaHome().resolve("bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                solr.jars().stream().map(Path::toString).collect(joining(File.pathSeparator)),
                IndexUpgrader.class.getName(),
                copy.resolve("data/index").toString())
            .redirectErrorStream(true)
            .start();
    String said = new String(upgrader.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, upgrader.waitFor(), said);
    return copy;
  }

  @AfterEach
  void stopWhatIsLeftAndCheckThatTheUsersDataHomeIsUntouched() throws IOException {
    started.forEach(Process::destroyForcibly);
    assertEquals(solrHomeFiles, names(solrHome));
  }

  private Process start(List<Object> args, String... more) throws IOException {
    return launch(commandLine(args, more));
  }

  private List<String> commandLine(List<Object> args, String... more) throws IOException {
    Path temp = Files.createDirectories(work.resolve("temp files"));
    List<String> command = new ArrayList<>(List.of(link.toString()));
    args.forEach(arg -> command.add(arg.toString()));
    command.addAll(List.of("--temp", temp.toString()));
    command.addAll(List.of(more));
    return command;
  }

  private Process launch(List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(work.toFile());
    // Hides a Solr that this machine has installed.
    builder.environment().put("SOLR_TIP", work.toString());
    // As on a host that runs Solr. None of these may reach a Solr of ours.
    builder.environment().put("SOLR_MODULES", "ltr");
    builder.environment().put("ZK_HOST", "/no-servers");
    if (!command.contains(String.valueOf(core10))) {
      builder.environment().put("SOLR_DATA_HOME", solrHome.toString());
    }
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
    List<String> jars = List.of(NAME + ".jar", NAME.replace("codec-", "codec-lucene10-") + ".jar");
    assertEquals(
        jars.subList(0, MockInstall.isPossible() ? 2 : 1), names(release.resolve("plugin")));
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
  void advisePrintsAVerdictAndSaysHowToInstallOnlyIfItRecommendsThat() throws Exception {
    String output = finish(start(advise, "--time", "2s")).output();
    assertTrue(
        output.matches("(?s)\\s*(Install the one line[^:]*|Not worth installing|Cannot tell): .*"),
        output);
    assertEquals(
        output.strip().startsWith("Install"), output.contains("learned-codec install"), output);
    assertTrue(output.contains("Where the time goes"), output);
  }

  @Test
  void aSignalStopsAdviseAndRemovesItsCopies() throws Exception {
    assertCleansUp(advise, "Replaying");
  }

  @Test
  void aSignalStopsTheDemoAndItsSolr() throws Exception {
    assertCleansUp(demo, "Indexing");
  }

  @Test
  void adviseRunsOnTheJarsOfAnInstalledSolr10AndReadsAPipeThere() throws Exception {
    assumeTrue(MockInstall.isPossible(), NO_JDK);
    String log = OS.LINUX.isCurrentOs() ? "<(cat \"$3\")" : "\"$3\"";
    String script = "\"$0\" \"$1\" \"$2\" " + log + " \"${@:4}\"";
    List<String> command = new ArrayList<>(List.of("bash", "-c", script));
    command.addAll(commandLine(advise10, "--time", "1s", "--json"));
    JsonNode report = finish(launch(command)).json();
    assertEquals(ShopCore.DOCS - ShopCore.DELETED, report.at("/cost/documents").asInt());
    assertTrue(report.at("/answers/identical").asInt() > 0);
    assertEquals("[]", report.at("/answers/examples").toString());
  }

  @Test
  void aSignalStopsAdviseOnSolr10AndItsJvm() throws Exception {
    assumeTrue(MockInstall.isPossible(), NO_JDK);
    assertCleansUp(advise10, "Reading");
  }

  @Test
  void aReleaseAsksForTheSolr10ThatWroteAnIndex() throws Exception {
    assumeTrue(MockInstall.isPossible(), NO_JDK);
    CommandRun run = finish(launch(List.of(link.toString(), "inspect", core10.toString())));
    assertEquals(1, run.status());
    assertTrue(run.err().contains("needs the jars of Solr 10"), run.err());
  }

  @Test
  void aCheckoutInspectsAnIndexOfSolr10Unasked() throws Exception {
    assumeTrue(MockInstall.isPossible(), NO_JDK);
    String launcher = Path.of("../bin/learned-codec").toAbsolutePath().toString();
    finish(launch(List.of(launcher, "inspect", core10.toString()))).assertPrints("Lucene103");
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
