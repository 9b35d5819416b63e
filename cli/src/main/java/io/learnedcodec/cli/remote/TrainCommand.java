// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Exit;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Json;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.logs.Coverage;
import io.learnedcodec.cli.logs.FileReport;
import io.learnedcodec.cli.logs.LogFile;
import io.learnedcodec.cli.logs.LogOptions;
import io.learnedcodec.cli.logs.LogTotals;
import io.learnedcodec.node.SolrHttpException;
import io.learnedcodec.querylog.SkipReason;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sends logs to a core or a collection, with one request for each file. */
@Command(
    name = "train",
    description = "Teaches a core or a collection from query logs. Lines sent before count once.",
    footer = {
      "%nExample:",
      "  learned-codec train http://localhost:8983/solr/products logs/solr.log*"
    })
public final class TrainCommand extends RemoteCommand {
  private static final int BAD_REQUEST = 400;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "A log, a list or a table of queries; a folder of them; or - for standard input.")
  List<Path> arguments = new ArrayList<>();

  @Mixin LogOptions options = new LogOptions();

  @Option(names = "--force", description = "Count lines again that were sent before.")
  boolean force;

  @Override
  void run(Handler handler) throws IOException {
    options.validate(spec.commandLine());
    LogTotals totals = new LogTotals();
    List<LogFile> files = LogFile.find(arguments, totals::add);
    // Checks the URL and the credentials first. A server that refuses an upload may close the
    // connection, which would hide the reason.
    JsonNode latest = handler.status(Map.of("brief", "true", "distrib", "false"));
    Coverage coverage = new Coverage();
    Progress progress = progress();
    for (LogFile file : files) {
      progress.step("Sending " + file.name());
      Map<String, String> params = options.params(file, coverage);
      params.put("force", Boolean.toString(force));
      try (InputStream log = file.open(progress)) {
        latest = handler.train(log, params);
        FileReport report = FileReport.of(file, latest);
        coverage.add(file, report);
        totals.add(report);
      } catch (SolrHttpException e) {
        if (e.status() != BAD_REQUEST) {
          throw e;
        }
        totals.add(FileReport.refused(file, e.reason()));
      } catch (FileSystemException e) {
        totals.add(FileReport.unopened(file, e));
      }
    }

    String failure = totals.failure();
    if (json) {
      ObjectNode report = JsonNodeFactory.instance.objectNode();
      totals.addTo(report, "learned");
      for (String key : List.of("profile", "complete", "replicas")) {
        report.set(key, latest.path(key));
      }
      Json.print(report, out());
    } else if (failure == null) {
      print(totals, latest);
    }
    requireComplete(totals, latest);
  }

  private void print(LogTotals totals, JsonNode latest) {
    out()
        .println(
            "Learned "
                + Figures.count(totals.searches(), "request", "requests")
                + " from "
                + Figures.count(totals.lines(), "line", "lines")
                + ".");
    out().println(Handler.profile(latest));
    totals.print(out(), "learned");
  }

  private static void requireComplete(LogTotals totals, JsonNode latest) {
    String failure = totals.failure();
    if (failure != null) {
      throw new CliException(failure);
    }
    long counted =
        totals.searches()
            + totals.idFetches()
            + totals.skipped(SkipReason.ALREADY_COUNTED)
            + totals.skipped(SkipReason.REPEAT)
            + totals.skipped(SkipReason.SAME_SEARCH);
    if (counted == 0) {
      throw new CliException("every search was skipped: are these this core's logs?");
    }
    String unreadable = totals.unreadable();
    if (unreadable != null) {
      throw new CliException(Exit.PARTIAL, unreadable);
    }
    Replica.requireAll(Replica.in(latest));
  }
}
