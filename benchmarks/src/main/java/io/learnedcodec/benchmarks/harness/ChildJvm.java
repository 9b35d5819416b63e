// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.harness;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Scratch;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A main class of this class path, to be run in a JVM with options of its own. */
public record ChildJvm(Class<?> main, List<String> options) {
  /** A process that is not yet started, and that shares this one's standard error. */
  public ProcessBuilder builder(List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(arguments);
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  /**
   * Runs it with an empty folder as its first argument, and returns the lines that it printed. The
   * folder is gone afterwards, also after Ctrl-C.
   *
   * @param failure what to tell the user if it does not exit with 0
   */
  public List<String> runInScratch(List<String> arguments, String failure)
      throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch(Path.of(System.getProperty("java.io.tmpdir")))) {
      List<String> all = new ArrayList<>(List.of(scratch.path().toString()));
      all.addAll(arguments);
      Process child = builder(all).start();
      Runnable kill = () -> child.destroyForcibly().onExit().join();
      scratch.onAbort(kill);
      try {
        List<String> lines = child.inputReader(StandardCharsets.UTF_8).lines().toList();
        if (child.waitFor() != 0) {
          throw new CliException(failure);
        }
        return lines;
      } finally {
        kill.run();
      }
    }
  }
}
