// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  /** Runs it in a JVM of its own, which can have an environment and an input. */
  public static CommandRun forked(
      Map<String, String> environment, String input, Object... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().clear();
    builder.environment().putAll(environment);
    Process process = builder.start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new CommandRun(process.waitFor(), out, err);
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

  /** Checks for success, and for each of the parts in the output, whatever the padding. */
  public CommandRun assertPrints(String... parts) {
    assertEquals(0, status, err);
    for (String part : parts) {
      assertTrue(out.replaceAll(" +", " ").contains(part), part + " is not in:\n" + out);
    }
    return this;
  }

  /** Checks for such a failure with this exit code. */
  public CommandRun assertFails(int expected, String cause) {
    assertEquals(expected, status, out + err);
    assertRefused("learned-codec: ", cause);
    return this;
  }
}
