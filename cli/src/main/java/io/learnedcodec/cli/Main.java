// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import io.learnedcodec.cli.advise.AdviseCommand;
import io.learnedcodec.cli.demo.DemoCommand;
import io.learnedcodec.cli.inspect.InspectCommand;
import io.learnedcodec.cli.logs.LogsCommand;
import io.learnedcodec.cli.remote.InstallCommand;
import io.learnedcodec.cli.remote.RefreshCommand;
import io.learnedcodec.cli.remote.StatusCommand;
import io.learnedcodec.cli.remote.TrainCommand;
import io.learnedcodec.cli.remote.UninstallCommand;
import io.learnedcodec.solr.config.PluginVersion;
import java.util.logging.LogManager;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point. */
@Command(
    name = "learned-codec",
    description = "Makes Solr faster for the searches that it gets, with the same answers.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {"%nExample:", "  learned-codec demo"},
    subcommands = {
      DemoCommand.class,
      AdviseCommand.class,
      InstallCommand.class,
      LogsCommand.class,
      TrainCommand.class,
      StatusCommand.class,
      RefreshCommand.class,
      UninstallCommand.class,
      InspectCommand.class,
    })
public final class Main {
  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    // On a newer Java, Lucene announces what it has found of it.
    LogManager.getLogManager().reset();
    System.exit(commandLine().execute(args));
  }

  /** The command line that {@link #main} runs. Tests redirect its output. */
  public static CommandLine commandLine() {
    CommandLine line = Commands.of(new Main());
    line.getCommandSpec().version("learned-codec " + PluginVersion.NUMBER);
    return line;
  }
}
