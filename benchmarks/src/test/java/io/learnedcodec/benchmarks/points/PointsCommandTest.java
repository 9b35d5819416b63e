// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.points;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.benchmarks.harness.Comparison;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class PointsCommandTest {
  @TempDir Path work;
  private final StringWriter output = new StringWriter();

  private int prepare(String rows) {
    PrintWriter out = new PrintWriter(output);
    return new CommandLine(new PointsCommand())
        .setOut(out)
        .setErr(out)
        .execute(
            "--prepare", "--points=4000", "--variants=learned", "--rows=" + rows, "--work=" + work);
  }

  @Test
  void generatedDataServesEachKindOfRequest() {
    assertEquals(0, prepare("wide|scorer|low-cardinality|distance"), output::toString);
    assertTrue(output.toString().contains(Workload.DISTANCE.label), output::toString);
  }

  @Test
  void variantThatAnswersDifferentlyFailsTheRun() throws IOException {
    assertEquals(0, prepare("the last year"), output::toString);
    Path folder;
    try (Stream<Path> folders = Files.list(work)) {
      folder = folders.findFirst().orElseThrow();
    }
    assertEquals(0, prepare("^wide range of prices"), output::toString);
    Path times = Fixtures.indexPath(folder, Workload.SCORER_LAST_YEAR, Comparison.LEARNED);
    IOUtils.rm(times);
    Files.move(Fixtures.indexPath(folder, Workload.WIDE_PRICE, Comparison.LEARNED), times);
    assertEquals(1, prepare("the last year"));
    assertTrue(output.toString().contains("learned answers unlike stock"), output::toString);
  }

  @Test
  void theScaleTrialMergesAndReports() {
    CommandLine command = new CommandLine(new PointsScaleCommand()).setOut(new PrintWriter(output));
    assertEquals(0, command.execute("--points=1000", "--dims=2", "--variants=no-profile"));
    assertTrue(output.toString().contains("| 2 | 1000 | no-profile | "), output::toString);
  }
}
