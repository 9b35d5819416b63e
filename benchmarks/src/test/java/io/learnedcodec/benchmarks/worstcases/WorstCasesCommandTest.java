// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.worstcases;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.learnedcodec.benchmarks.requests.BenchmarkRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorstCasesCommandTest {
  @TempDir Path folder;

  @Test
  void solrAnswersEveryKnownAndRandomRequest() throws IOException {
    Path all = folder.resolve("all.md");
    BenchmarkRun.of(
            new WorstCasesCommand(),
            folder,
            "--size=1000",
            "--requests=40",
            "--repeats=1",
            "--warm-up=1s",
            "--all=" + all)
        .assertEnded(0, "| 600-words | 1 | ", "Of 40 requests, ");
    assertEquals(
        40, Files.readAllLines(all).stream().filter(row -> row.matches("\\| \\d+ \\|.*")).count());
  }

  @Test
  void aNumberNamesTheSameRequestInEveryRun() {
    assertEquals(
        Case.random(3, 17).request(0).toString(), Case.parse("17", 3).request(0).toString());
  }

  @Test
  void anUnknownCaseIsRefusedWithTheKnownOnes() {
    BenchmarkRun.of(new WorstCasesCommand(), folder, "--only=none").assertEnded(1, "broad-prefix");
  }
}
