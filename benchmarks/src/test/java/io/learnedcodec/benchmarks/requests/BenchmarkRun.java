// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.cli.Commands;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a request benchmark printed, when run on nodes that are quick to start. */
public record BenchmarkRun(int exitCode, String output) {
  public static BenchmarkRun of(Object command, Path folder, String... options) {
    List<String> args = new ArrayList<>(List.of(options));
    args.add("--work=" + folder.resolve("work"));
    args.addAll(List.of("--jvm=-XX:TieredStopAtLevel=1", "--jvm=-XX:-AlwaysPreTouch"));
    StringWriter output = new StringWriter();
    PrintWriter out = new PrintWriter(output);
    int exitCode =
        Commands.of(command).setOut(out).setErr(out).execute(args.toArray(String[]::new));
    return new BenchmarkRun(exitCode, output.toString());
  }

  /** The same, with small tables of documents and queries. */
  public static BenchmarkRun withText(Object command, Path folder, String... options)
      throws IOException {
    Path docs =
        Files.write(
            folder.resolve("docs.tsv"),
            IntStream.range(0, 50).mapToObj(i -> i + "\tw" + i + "\tthe w" + i % 7).toList());
    Path queries =
        Files.write(
            folder.resolve("queries.tsv"),
            IntStream.range(0, 24).mapToObj(i -> i + "\tthe w" + i + " w" + i % 5).toList());
    Stream<String> tables = Stream.of("--docs=" + docs, "--queries=" + queries);
    return of(command, folder, Stream.concat(tables, Stream.of(options)).toArray(String[]::new));
  }

  public void assertEnded(int expectedExitCode, String... printed) {
    assertEquals(expectedExitCode, exitCode, output);
    for (String text : printed) {
      assertTrue(output.contains(text), () -> text + " is not in " + output);
    }
  }
}
