// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.logs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.learnedcodec.benchmarks.harness.ChildJvm;
import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.benchmarks.logs.SyntheticLog.Size;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Main;
import io.learnedcodec.cli.Scratch;
import io.learnedcodec.config.ConfigSet;
import io.learnedcodec.node.PluginJar;
import io.learnedcodec.node.SolrProcess;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Times the two ways in which a log is read, as a user would: from outside, in fresh JVMs. */
@Command(
    name = "logs",
    description = "Times 'learned-codec logs' and training on generated logs, in a small heap.",
    footer = {"%nExample:", "  benchmarks/run logs --edismax --megabytes 400"})
public final class LogsBenchmark implements Callable<Integer> {
  private static final String HEAP = "256m";

  @Spec
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  CommandSpec spec;

  @Option(names = "--megabytes", paramLabel = "N", description = "The log's size. Default: 1000.")
  int megabytes = 1000;

  @Option(names = "--edismax", description = "Logs edismax searches with filters.")
  boolean edismax;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (megabytes < 1) {
      throw new ParameterException(spec.commandLine(), "--megabytes must be 1 or more");
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println("Heap: " + HEAP + ". 'logs' includes the start of its JVM; 'train' includes HTTP.");
    MarkdownTable table =
        new MarkdownTable(out, "command", "size", "searches", "seconds", "searches a second");
    try (Scratch scratch = new Scratch(Path.of(System.getProperty("java.io.tmpdir")))) {
      Path log = scratch.path().resolve("solr.log");
      Size size = new SyntheticLog().write(megabytes * 1_000_000L, edismax, log);
      table.row(row("logs", size, timeLogs(log, size, scratch)));
      table.row(row("train", size, timeTrain(log, size, scratch)));
    }
    return ExitCode.OK;
  }

  private double timeLogs(Path log, Size size, Scratch scratch)
      throws IOException, InterruptedException {
    Path report = scratch.path().resolve("report.json");
    long start = System.nanoTime();
    Process process =
        new ChildJvm(Main.class, List.of("-Xmx" + HEAP))
            .builder(List.of("logs", "--json", "-"))
            .redirectInput(log.toFile())
            .redirectOutput(report.toFile())
            .start();
    scratch.onAbort(process::destroyForcibly);
    if (process.waitFor() != 0) {
      throw new CliException("'logs' ended with exit code " + process.exitValue());
    }
    double seconds = secondsSince(start);
    check(new ObjectMapper().readTree(report.toFile()).path("searches"), size);
    return seconds;
  }

  private double timeTrain(Path log, Size size, Scratch scratch) throws IOException {
    Path home = Files.createTempDirectory(scratch.path(), "solr");
    PluginJar.install(home.resolve("lib"));
    ConfigSet.writeLearned(home.resolve(SyntheticLog.CORE).resolve("conf"));
    try (SolrProcess solr = SolrProcess.standalone(home, List.of("-Xmx" + HEAP))) {
      scratch.onAbort(solr::kill);
      solr.start().createCore(SyntheticLog.CORE);
      String handler = "/" + SyntheticLog.CORE + "/admin/learned";
      long start = System.nanoTime();
      JsonNode answer =
          solr.http().post(handler, "text/plain", Files.newInputStream(log), "action", "train");
      double seconds = secondsSince(start);
      check(answer.path("learned"), size);
      return seconds;
    }
  }

  private static void check(JsonNode counted, Size size) {
    if (counted.asLong() != size.searches()) {
      throw new CliException("counted " + counted + " searches in a log of " + size.searches());
    }
  }

  private static double secondsSince(long startNanos) {
    return (double) (System.nanoTime() - startNanos) / 1e9;
  }

  private static List<String> row(String command, Size size, double seconds) {
    return List.of(
        command,
        Figures.bytes(size.bytes()),
        Figures.count((double) size.searches()),
        Figures.fixed(seconds, 1),
        Figures.count((double) size.searches() / seconds));
  }
}
