// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;

/** What one run of the command line printed and returned. */
public record CommandRun(int status, String out, String err) {
  /** Runs it in this JVM. */
  public static CommandRun of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(Stream.of(args).map(Object::toString).toArray(String[]::new));
    return new CommandRun(status, out.toString(), err.toString());
  }

  /** The output of a run that must have succeeded. */
  public String output() {
    assertEquals(0, status, err);
    return out;
  }

  public JsonNode json() throws IOException {
    return new ObjectMapper().readTree(output());
  }

  /** Checks for a failure that, progress aside, is one line with all of these words in it. */
  public void assertRefused(String... words) {
    assertNotEquals(0, status, out);
    List<String> lines = err.lines().filter(line -> !line.startsWith("[")).toList();
    assertEquals(1, lines.size(), err);
    for (String word : words) {
      assertTrue(lines.get(0).contains(word), err);
    }
  }
}
