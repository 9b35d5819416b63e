// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.solr.config.PluginVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MainTest {
  @TempDir Path folder;

  static Stream<String> commands() {
    return Main.commandLine().getSubcommands().keySet().stream();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpWithAnExample(String command) {
    String help = CommandRun.of(command, "--help").output();
    assertTrue(help.substring(help.indexOf("Example")).contains("learned-codec " + command), help);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aMistakenOptionGetsOneLineThatPointsToTheHelp(String command) {
    CommandRun run = CommandRun.of(command, "--no-such-option");
    run.assertRefused("learned-codec " + command + " --help");
    assertEquals(2, run.status());
  }

  @Test
  void theVersionIsThePluginsAndNeedsNoCommand() {
    assertEquals(
        "learned-codec " + PluginVersion.NUMBER, CommandRun.of("--version").output().strip());
  }

  @Test
  void anUnknownOrMissingCommandGetsOneLine() {
    CommandRun.of("advice").assertRefused("advice", "--help");
    CommandRun.of().assertRefused("--help");
  }

  @Test
  void aTimeMustBePositiveAndInAKnownUnit() {
    CommandRun.of("demo", "--time", "0").assertRefused("'0'", "90s");
    CommandRun.of("demo", "--time", "2 weeks").assertRefused("'2 weeks'", "90s");
  }

  @Test
  void aMissingTableIsNamedAndLeavesNothingBehind() throws IOException {
    CommandRun.of(
            "demo", "--docs", "absent.tsv", "--temp", folder, "--report", folder.resolve("r.html"))
        .assertRefused("absent.tsv", "no such file");
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(0, left.count());
    }
  }

  @Test
  void aReportNeverReplacesAnotherKindOfFile() throws IOException {
    Path log = Files.writeString(folder.resolve("solr.log"), "precious");
    CommandRun.of("demo", "--report", log).assertRefused("not a report");
    assertEquals("precious", Files.readString(log));
    CommandRun.of("demo", "--report", folder.resolve("no/r.html")).assertRefused("cannot write");
  }

  @Test
  void anErrorThatQuotesATableCannotSteerTheTerminal() throws IOException {
    Path docs = Files.writeString(folder.resolve("docs.tsv"), "a\033[2J\ttitle\tbody\n".repeat(2));
    CommandRun.of("demo", "--docs", docs, "--report", folder.resolve("r.html"))
        .assertFails(1, "'a\\u001b[2J' is used twice");
  }

  @ParameterizedTest
  @CsvSource({"demo, 40s", "advise, 2m"})
  void aCommandThatMeasuresShowsItsOwnDefaultTimeAndTheExitCodes(String command, String time) {
    String help = CommandRun.of(command, "--help").output().replaceAll("\\s+", " ");
    assertTrue(help.contains("(default: " + time + ")"), help);
    assertTrue(help.contains("6 A copy with the plugin gave another answer"), help);
  }

  @Test
  void aTableMayBeAPipe() throws Exception {
    CommandRun.forked(
            Map.of(),
            "a\ttitle\tbody\n".repeat(2),
            "demo",
            "--docs",
            "/dev/stdin",
            "--report",
            folder.resolve("r.html"))
        .assertFails(1, "line 2: the id 'a' is used twice");
  }
}
