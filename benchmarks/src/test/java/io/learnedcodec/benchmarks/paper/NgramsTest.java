// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NgramsTest {
  @TempDir Path dir;

  @Test
  void printsEntropyAndBothDepths() throws IOException {
    Files.writeString(dir.resolve("tiny.csv"), "ngram,freq\na b,4\n\"c ,\",2\nd e,1\nf g,1\n");
    StringWriter out = new StringWriter();
    Ngrams.report(dir, new PrintWriter(out));
    assertEquals("tiny\t1.7500\t2.0000\t1.7500", out.toString().strip());
  }

  @Test
  void namesTheRowOfABadCount() throws IOException {
    Path file = Files.writeString(dir.resolve("bad.csv"), "ngram,freq\na b,1.234\n");
    assertTrue(
        assertThrows(CliException.class, () -> Ngrams.read(file)).getMessage().contains("row 2"));
  }
}
