// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.logs;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Json;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.querylog.LogFormatException;
import io.learnedcodec.querylog.LogLedger;
import io.learnedcodec.querylog.LogSummary;
import io.learnedcodec.querylog.QueryLog;
import io.learnedcodec.querylog.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Shows what training would find in a log, without a Solr. */
@Command(
    name = "logs",
    description = "Shows what query logs hold, and which lines training would skip. Needs no Solr.",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:The logs hold searches.",
      "1:They hold none, or a file cannot be read.",
      "2:The command line is wrong."
    },
    footer = {
      "%nExample:",
      "  learned-codec logs /var/solr/logs",
      "  kubectl logs solr-0 | learned-codec logs --json -"
    })
public final class LogsCommand implements Callable<Integer> {
  @Spec
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "A log, a list or a table of queries; a folder of them; or - for standard input.")
  List<Path> arguments = new ArrayList<>();

  @Mixin LogOptions options = new LogOptions();

  @Option(names = "--top", paramLabel = "N", description = "Show N queries. Default: 10.")
  int top = 10;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Override
  public Integer call() throws IOException {
    options.validate(spec.commandLine());
    if (top < 0) {
      throw new ParameterException(spec.commandLine(), "--top must be 0 or more, not " + top);
    }
    LogTotals totals = new LogTotals();
    LogContents contents = new LogContents();
    Progress progress = new Progress(spec.commandLine().getErr());
    Coverage coverage = new Coverage();
    LogLedger seen = LogLedger.EMPTY;
    for (LogFile file : LogFile.find(arguments, totals::add)) {
      try (InputStream in = file.open(progress)) {
        ReadOptions reading = options.forReader(file, coverage, List.of());
        LogSummary summary = QueryLog.read(in, reading, seen, contents::add);
        seen = summary.ledger();

        FileReport report = FileReport.of(file, summary);
        coverage.add(file, report);
        totals.add(report);
      } catch (LogFormatException e) {
        totals.add(FileReport.refused(file, String.valueOf(e.getMessage())));
      } catch (FileSystemException e) {
        totals.add(FileReport.unopened(file, e));
      }
    }

    String failure = totals.failure();
    if (json) {
      ObjectNode report = JsonNodeFactory.instance.objectNode();
      totals.addTo(report, "searches");
      totals
          .times()
          .ifPresent(
              span ->
                  report.put("from", span.first().toString()).put("to", span.last().toString()));
      contents.addTo(report, top);
      Json.print(report, spec.commandLine().getOut());
    } else if (failure == null) {
      print(totals, contents, spec.commandLine().getOut());
    }
    failure = failure != null ? failure : totals.unreadable();
    if (failure != null) {
      throw new CliException(failure);
    }
    return ExitCode.OK;
  }

  private void print(LogTotals totals, LogContents contents, PrintWriter out) {
    out.println(
        Figures.count(totals.searches(), "search", "searches")
            + " in "
            + Figures.count(totals.lines(), "line", "lines")
            + " ("
            + String.join(", ", totals.shapes())
            + ")");
    totals.times().ifPresent(span -> out.println("From " + span.first() + " to " + span.last()));
    if (totals.idFetches() > 0) {
      out.println(
          Figures.count(totals.idFetches(), "more line fetches", "more lines fetch")
              + " documents by id");
    }
    contents.print(out, top);
    totals.print(out, "searches");
    out.flush();
  }
}
