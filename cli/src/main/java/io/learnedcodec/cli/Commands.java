// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import io.learnedcodec.querylog.Printable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** What every command has: {@code --help}, and one line on standard error for a mistake. */
public final class Commands {
  private Commands() {}

  /** The command line of a picocli command and its subcommands. */
  public static CommandLine of(Object command) {
    CommandLine line = new CommandLine(command);
    line.getCommandSpec()
        .addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .scopeType(ScopeType.INHERIT)
                .description("Show this help.")
                .build());
    return line.setExpandAtFiles(false)
        .setParameterExceptionHandler((e, args) -> badUsage(e))
        .setExecutionExceptionHandler(Commands::failed);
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
    return (cause instanceof CliException explained ? explained.exit() : Exit.FAILED).code();
  }

  private static String describe(Throwable problem) {
    if (problem instanceof FileSystemException failed && failed.getReason() == null) {
      return failed.getMessage() + ": " + reason(failed);
    }
    return Objects.requireNonNullElse(problem.getMessage(), problem.toString());
  }

  /** Why a file could not be used. The JDK leaves the commonest reasons to the exception's type. */
  public static String reason(FileSystemException problem) {
    if (problem instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (problem instanceof AccessDeniedException) {
      return "permission denied";
    } else if (problem instanceof NotDirectoryException) {
      return "not a folder";
    }
    return Objects.requireNonNullElse(problem.getReason(), problem.getClass().getSimpleName());
  }

  /** A message may quote a table, a log or a server, none of which may steer the terminal. */
  private static void complain(CommandLine command, String message) {
    command.getOut().flush();
    String line = Printable.escape(message.replaceAll("\\s*\\R\\s*|\\t", " "));
    command.getErr().println("learned-codec: " + line);
    command.getErr().flush();
  }
}
