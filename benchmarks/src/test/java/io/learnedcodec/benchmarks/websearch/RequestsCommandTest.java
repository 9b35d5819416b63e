// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.websearch;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.benchmarks.requests.BenchmarkRun;
import java.io.IOException;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestsCommandTest {
  @TempDir Path folder;

  @Test
  void rowsAndCostsArePrintedAndDrawn() throws Exception {
    Path chart = folder.resolve("chart.svg");
    BenchmarkRun.withText(
            new RequestsCommand(),
            folder,
            "--size=1000",
            "--variants=inexact,component,trained",
            "--requests=4",
            "--time=1s",
            "--rows=catalogue,deletes,two-clients,merge",
            "--chart=" + chart)
        .assertEnded(
            0,
            "| library catalogue | 4 | ",
            "| any word, two clients | 4 | ",
            "| any word, 10% deleted | 4 | ",
            "| merging the 4 smallest segments | ");

    String drawn =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(chart.toFile())
            .getDocumentElement()
            .getTextContent();
    assertTrue(drawn.contains("library catalogue") && !drawn.contains("two clients"), drawn);
  }

  @ParameterizedTest
  @CsvSource({
    "--rows=none, mm-facet",
    "--variants=fast, one-line",
    "--variants=trained@no.jar, no.jar does not exist",
    "--size=10, at least 1000",
    "--clients=0, at least 1"
  })
  void aBadOptionIsRefusedWithWhatWouldDo(String option, String message) throws IOException {
    BenchmarkRun.withText(new RequestsCommand(), folder, option).assertEnded(1, message);
  }
}
