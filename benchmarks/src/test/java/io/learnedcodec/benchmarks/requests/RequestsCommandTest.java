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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RequestsCommandTest {
  @TempDir Path folder;
  private final StringWriter output = new StringWriter();

  @BeforeEach
  void writeTables() throws IOException {
    Files.write(
        folder.resolve("docs.tsv"),
        IntStream.range(0, 50).mapToObj(i -> i + "\tw" + i + "\tthe w" + i % 7).toList());
    Files.write(
        folder.resolve("queries.tsv"),
        IntStream.range(0, 24).mapToObj(i -> i + "\tthe w" + i + " w" + i % 5).toList());
  }

  private int run(String... flags) {
    Stream<String> inputs =
        Stream.of(
            "--docs=" + folder.resolve("docs.tsv"),
            "--queries=" + folder.resolve("queries.tsv"),
            "--work=" + folder.resolve("work"),
            "--jvm=-XX:TieredStopAtLevel=1");
    PrintWriter out = new PrintWriter(output);
    return Commands.of(new RequestsCommand())
        .setOut(out)
        .setErr(out)
        .execute(Stream.concat(inputs, Stream.of(flags)).toArray(String[]::new));
  }

  private void assertPrinted(String text) {
    assertTrue(output.toString().contains(text), output::toString);
  }

  @Test
  void rowsAndCostsArePrintedAndTheIndexesKept() throws Exception {
    Path chart = folder.resolve("chart.svg");
    String rows = "--rows=catalogue,deletes,two-clients,min-exact-stock,merge";
    assertEquals(
        0,
        run(
            "--size=1000",
            "--variants=component,trained",
            "--requests=4",
            "--merges=1",
            rows,
            "--chart=" + chart),
        output::toString);
    assertPrinted("| library catalogue | 4 | ");
    assertPrinted("| any word, two clients | 4 | ");
    assertPrinted("| any word, `minExactCount=1000` for stock alone | 4 | ");
    assertPrinted("| merging the 4 smallest segments | ");
    assertTrue(Files.isDirectory(new CoreFolder(folder.resolve("work/trained")).index()));

    String drawn =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(chart.toFile())
            .getDocumentElement()
            .getTextContent();
    assertTrue(drawn.contains("library catalogue") && !drawn.contains("two clients"), drawn);
    assertEquals(1, run("--size=2000"));
    assertPrinted("pass another --work");
  }

  @Test
  void anUnknownRowIsRefusedWithTheKnownOnes() {
    assertEquals(1, run("--rows=none"));
    assertPrinted("mm-facet");
  }
}
