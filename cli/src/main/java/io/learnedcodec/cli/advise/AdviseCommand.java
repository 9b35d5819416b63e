// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.Scratch;
import io.learnedcodec.cli.launch.SolrChoice;
import io.learnedcodec.cli.logs.LogFile;
import io.learnedcodec.cli.logs.LogOptions;
import io.learnedcodec.cli.report.Report;
import io.learnedcodec.cli.report.ReportOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.ServiceConfigurationError;
import java.util.concurrent.Callable;
import org.apache.solr.common.SolrException;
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
      "Replays the later half of the log on four copies of the core: stock, with the one line,"
          + " with the codec too, and trained on the earlier half. Then it names the step that is"
          + " worth taking, if any. The original is only read, so Solr may keep running, and no"
          + " other host is contacted."
    },
    footer = {
      "%nExample:",
      "  learned-codec advise /var/solr/data/products /var/solr/logs/solr.log",
      "  learned-codec advise --one-line /var/solr/data/archive /var/solr/logs",
      "  learned-codec advise backup/index solr.log --config configsets/products"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the required fields
public final class AdviseCommand implements Callable<Integer> {
  /** Stock Lucene 10 decodes postings with this module, and would be slower without it. */
  private static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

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
      names = "--one-line",
      description =
          "Measure only the one line, on the index as it is. Nothing is rewritten, so a large core"
              + " takes minutes and little disk.")
  private boolean oneLine;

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

  @Mixin private final SolrChoice solr = new SolrChoice();
  @Mixin private final ReportOptions reporting = new ReportOptions("2m");

  @Mixin private final LogOptions reading = new LogOptions();

  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    reading.validate(spec.commandLine());
    try {
      CoreFolder core = CoreFolder.locate(folder, configSet);
      OptionalInt elsewhere = solr.rerunFor(core.index(), VECTOR_API);
      return elsewhere.isPresent()
          ? elsewhere.getAsInt()
          : reporting.publish(advise(core), spec.commandLine());
    } catch (SolrException
        | IllegalArgumentException
        | LinkageError
        | ServiceConfigurationError e) {
      // Solr and Lucene throw unchecked exceptions at whatever is wrong with a core.
      throw LoadFailure.explain(e);
    } catch (OutOfMemoryError e) {
      throw new CliException(
          "out of memory: give it the heap that Solr has, as in JAVA_OPTS=-Xmx8g", e);
    }
  }

  private Report advise(CoreFolder core) throws IOException {
    Progress progress = new Progress(spec.commandLine().getErr());
    List<LogFile> files = LogFile.find(logs);
    try (Scratch scratch = reporting.open()) {
      return new Advisor(core, oneLine, scratch.path(), progress)
          .run(files, reading, libs, reporting.time());
    }
  }
}
