// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.launch;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** The running command in a child JVM, with this one's options, arguments and standard streams. */
record Rerun(Path javaHome, List<String> options, String classPath) {
  private static final String MARK = "learnedcodec.rerun";

  /** Whether this JVM is such a child. */
  static boolean isThisJvm() {
    return Boolean.getBoolean(MARK);
  }

  /** Returns the child's exit status. A signal that ends this JVM ends the child first. */
  int run(CommandSpec spec) throws IOException {
    List<String> command = new ArrayList<>(List.of(javaHome.resolve("bin/java").toString()));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(options);
    command.addAll(List.of("-D" + MARK + "=true", "-cp", classPath));
    command.add(spec.root().userObject().getClass().getName());
    command.addAll(spec.root().commandLine().getParseResult().originalArgs());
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
}
