// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.DurationConverter;
import io.learnedcodec.cli.Exit;
import io.learnedcodec.cli.Json;
import io.learnedcodec.cli.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What the commands that end in a report share: their time, their folder and their output. */
@Command(
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Measured, whatever the verdict.",
      "1:Failed.",
      "2:The command line is wrong.",
      "6:A copy with the plugin gave another answer than stock."
    })
public final class ReportOptions {
  private static final String TIME = "--time";

  private final String defaultTime;

  @Option(
      names = TIME,
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description =
          "How long to replay, such as 90s or 5m (default: ${DEFAULT-VALUE}). Preparing the copies comes on top.")
  private Duration time;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Where to write the HTML report (default: ${DEFAULT-VALUE}).")
  private Path page = Path.of("learned-codec-report.html");

  @Option(names = "--json", description = "Print the report as JSON, for scripts.")
  private boolean json;

  @Option(
      names = "--temp",
      paramLabel = "DIR",
      description = "Where to keep copies of the index while running (default: ${DEFAULT-VALUE}).")
  private Path temp = Path.of(System.getProperty("java.io.tmpdir"));

  /** Takes the command's default for {@code --time}, as a user would type it. */
  public ReportOptions(String defaultTime) {
    this.defaultTime = defaultTime;
    this.time = new DurationConverter().convert(defaultTime);
  }

  /** The help would otherwise show the default as a {@link Duration} prints itself: PT2M. */
  @Spec(Spec.Target.MIXEE)
  void declareDefaultTime(CommandSpec command) {
    command.defaultValueProvider(
        argument -> argument.equals(command.findOption(TIME)) ? defaultTime : null);
  }

  public Duration time() {
    return time;
  }

  /** Checks that the report can be written, before any time is spent, and makes a place to work. */
  public Scratch open() throws IOException {
    Path folder = page.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new CliException("cannot write " + page + ": choose another place with --report");
    }
    if (Files.exists(page) && !isReplaceable()) {
      throw new CliException(page + " exists and is not a report: choose another with --report");
    }
    return new Scratch(temp);
  }

  private boolean isReplaceable() throws IOException {
    if (Files.isDirectory(page)) {
      return false;
    }
    byte[] signature = HtmlReport.SIGNATURE.getBytes(UTF_8);
    try (InputStream in = Files.newInputStream(page)) {
      byte[] start = in.readNBytes(signature.length);
      return start.length == 0 || Arrays.equals(start, signature);
    }
  }

  /** Prints the report, writes its page, and returns the command's exit status. */
  public int publish(Report report, CommandLine command) throws IOException {
    PrintWriter out = command.getOut();
    if (json) {
      Json.print(report, out);
    } else {
      out.println(TextReport.of(report));
      out.flush();
    }
    Files.writeString(page, HtmlReport.of(report));
    command.getErr().println("The full report is in " + page.toAbsolutePath());
    command.getErr().flush();
    return report.answers().different() > 0 ? Exit.ANSWERS_DIFFER.code() : CommandLine.ExitCode.OK;
  }
}
