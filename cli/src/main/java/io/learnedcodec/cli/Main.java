// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import io.learnedcodec.cli.advise.AdviseCommand;
import io.learnedcodec.cli.demo.DemoCommand;
import io.learnedcodec.cli.inspect.InspectCommand;
import io.learnedcodec.cli.logs.LogsCommand;
import io.learnedcodec.cli.remote.RefreshCommand;
import io.learnedcodec.cli.remote.StatusCommand;
import io.learnedcodec.cli.remote.TrainCommand;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The entry point. Turns a mistake into one line on standard error and a non-zero exit. */
@Command(
    name = "learned-codec",
    description = "Lays Lucene segments out for the queries that they get.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {"%nExample:", "  learned-codec demo"},
    subcommands = {
      DemoCommand.class,
      AdviseCommand.class,
      LogsCommand.class,
      TrainCommand.class,
      StatusCommand.class,
      RefreshCommand.class,
      InspectCommand.class,
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Main() {}

  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  /** The command line that {@link #main} runs. Tests redirect its output. */
  public static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, args) -> badUsage(e))
        .setExecutionExceptionHandler(Main::failed);
  }

  private static int badUsage(ParameterException e) {
    CommandLine command = e.getCommandLine();
    String name = command.getCommandSpec().qualifiedName();
    complain(command, e.getMessage() + " (see " + name + " --help)");
    return ExitCode.USAGE;
  }

  private static int failed(Exception e, CommandLine command, ParseResult unused) throws Exception {
    Throwable cause = e instanceof UncheckedIOException unchecked ? unchecked.getCause() : e;
    if (!(cause instanceof CliException || cause instanceof IOException)) {
      throw e; // A bug, whose stack trace is worth reporting.
    }
    complain(command, describe(cause));
    return ExitCode.SOFTWARE;
  }

  private static String describe(Throwable problem) {
    String message = Objects.requireNonNullElse(problem.getMessage(), problem.toString());
    if (problem instanceof NoSuchFileException) {
      return message + ": no such file or folder";
    } else if (problem instanceof AccessDeniedException) {
      return message + ": permission denied";
    } else if (problem instanceof NotDirectoryException) {
      return message + ": not a folder";
    }
    return message;
  }

  private static void complain(CommandLine command, String message) {
    command.getErr().println("learned-codec: " + message.replaceAll("\\s*\\R\\s*", " "));
    command.getErr().flush();
  }
}
