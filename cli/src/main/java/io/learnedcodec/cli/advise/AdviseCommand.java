// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.Scratch;
import io.learnedcodec.cli.logs.LogFile;
import io.learnedcodec.cli.logs.LogOptions;
import io.learnedcodec.cli.report.Report;
import io.learnedcodec.cli.report.ReportOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code learned-codec advise}. */
@Command(
    name = "advise",
    sortOptions = false,
    header = "Measures what your core would gain, before you install anything.",
    description = {
      "Copies the index with the stock codec and with the learned one, trains on the earlier half"
          + " of the log, and replays the later half on both. The original is only read, so Solr"
          + " may keep running, and no other host is contacted."
    },
    footer = {
      "%nExample:",
      "  learned-codec advise /var/solr/data/products /var/solr/logs/solr.log",
      "  learned-codec advise backup/index solr.log --config configsets/products"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the required fields
public final class AdviseCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "CORE_DIR",
      description = "A core's folder, or an index's folder together with --config.")
  private Path folder;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "LOG",
      description = "Logs, plain or gzipped, or folders of them. - is standard input.")
  private List<Path> logs;

  @Option(
      names = "--config",
      paramLabel = "DIR",
      description = "The configset, if it is not in the core's folder.")
  private @Nullable Path configSet;

  @Option(
      names = "--lib",
      paramLabel = "PATH",
      description = "A jar, or a folder of jars, that the configuration needs. Can be repeated.")
  private List<Path> libs = new ArrayList<>();

  @Mixin private final ReportOptions reporting = new ReportOptions("2m");

  @Mixin private final LogOptions reading = new LogOptions();

  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    Progress progress = new Progress(spec.commandLine().getErr());
    reading.validate(spec.commandLine());
    CoreFolder core = CoreFolder.locate(folder, configSet);
    List<LogFile> files = LogFile.find(logs);
    Report report;
    try (Scratch scratch = reporting.open()) {
      Advisor advisor = new Advisor(core, scratch.path(), progress);
      report =
          advisor.run(
              files,
              (file, read) -> reading.forReader(file, read, core.loggedNames()),
              libs,
              reporting.time());
    }
    return reporting.publish(report, spec.commandLine());
  }
}
