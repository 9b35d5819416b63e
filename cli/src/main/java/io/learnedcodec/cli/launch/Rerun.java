// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.launch;

import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;

/** Runs the command again in a child JVM, with this one's options, arguments and streams. */
record Rerun(Path javaHome, List<String> options, String classPath) {
  private static final String CHILD_PROPERTY = "learnedcodec.rerun";
  private static final Pattern DESCRIPTOR =
      Pattern.compile("(?<option>(?:-[\\w-]+=)?)/(?:dev|proc/self)/fd/(?<number>[3-9]|\\d{2,})");

  /** Whether this JVM is such a child. */
  static boolean isThisJvm() {
    return Boolean.getBoolean(CHILD_PROPERTY);
  }

  /** Returns the child's exit status. A signal that ends this JVM ends the child first. */
  int run(CommandSpec spec) throws IOException {
    List<String> command = new ArrayList<>(List.of(javaHome.resolve("bin/java").toString()));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(options);
    command.addAll(List.of("-D" + CHILD_PROPERTY + "=true", "-cp", classPath));
    command.add(spec.root().userObject().getClass().getName());
    for (String argument : spec.root().commandLine().getParseResult().originalArgs()) {
      command.add(forChild(argument, Path.of("/proc/" + ProcessHandle.current().pid() + "/fd")));
    }
    Process child = new ProcessBuilder(command).inheritIO().start();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  child.destroy();
                  child.onExit().join();
                },
                "stop-rerun"));
    return child.onExit().join().exitValue();
  }

  /**
   * Translates an argument such as {@code /dev/fd/63}, which a shell makes of {@code <(...)}. The
   * child inherits only the standard streams, so it must open any other file descriptor of this
   * process through {@code /proc}.
   */
  static String forChild(String argument, Path descriptors) {
    Matcher named = DESCRIPTOR.matcher(argument);
    if (!named.matches()) {
      return argument;
    } else if (!Files.isDirectory(descriptors)) {
      throw new CliException(
          argument + " cannot be handed on to the JVM that runs this Solr: use a file instead");
    }
    return named.group("option") + descriptors.resolve(named.group("number"));
  }
}
