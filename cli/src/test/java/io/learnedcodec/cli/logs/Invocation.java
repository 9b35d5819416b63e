// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.logs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.learnedcodec.cli.Main;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** One run of the command line, and what it printed. */
public record Invocation(int exitCode, String out, String err) {
  /** Runs it in this JVM. */
  public static Invocation of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        Main.commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Invocation(exitCode, out.toString(), err.toString());
  }

  /** Runs it in a JVM of its own, which can have an environment and an input. */
  public static Invocation forked(
      Map<String, String> environment, String input, Object... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().clear();
    builder.environment().putAll(environment);
    Process process = builder.start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Invocation(process.waitFor(), out, err);
  }

  public JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out);
  }

  /** Checks for success, and for each of the parts in the output, whatever the padding. */
  public Invocation assertPrints(String... parts) {
    assertEquals(0, exitCode, err);
    for (String part : parts) {
      assertTrue(out.replaceAll(" +", " ").contains(part), part + " is not in:\n" + out);
    }
    return this;
  }

  /** Checks the exit code, and that one line besides any progress names the cause. */
  public Invocation assertFails(int expected, String cause) {
    assertEquals(expected, exitCode, out + err);
    List<String> lines = err.lines().filter(line -> !line.startsWith("[")).toList();
    assertEquals(1, lines.size(), err);
    assertTrue(lines.get(0).startsWith("learned-codec: ") && lines.get(0).contains(cause), err);
    return this;
  }
}
