// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Exit;
import io.learnedcodec.cli.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Where a command that ends in a report works, and where the report goes. */
public final class ReportOptions {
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
    out.println(json ? toJson(report) : TextReport.of(report));
    out.flush();
    Files.writeString(page, HtmlReport.of(report));
    command.getErr().println("The full report is in " + page.toAbsolutePath());
    command.getErr().flush();
    return report.answers().different() > 0 ? Exit.ANSWERS_DIFFER.code() : CommandLine.ExitCode.OK;
  }

  /** In ASCII, so that it survives whatever encoding standard output has. */
  private static String toJson(Report report) throws IOException {
    return new ObjectMapper()
        .writerWithDefaultPrettyPrinter()
        .with(JsonWriteFeature.ESCAPE_NON_ASCII)
        .writeValueAsString(report);
  }
}
