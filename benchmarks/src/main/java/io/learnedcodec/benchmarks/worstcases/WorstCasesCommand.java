// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.worstcases;

import com.google.common.collect.Lists;
import io.learnedcodec.benchmarks.harness.MarkdownTable;
import io.learnedcodec.benchmarks.requests.Dataset;
import io.learnedcodec.benchmarks.requests.Row;
import io.learnedcodec.benchmarks.requests.Setup;
import io.learnedcodec.benchmarks.requests.Testbed;
import io.learnedcodec.benchmarks.requests.TestbedOptions;
import io.learnedcodec.benchmarks.requests.Variant;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.DurationConverter;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.cli.replay.Timings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * {@code benchmarks/run worst-cases}.
 *
 * <p>Among thousands of single timings, the worst are mostly noise. So a request that looks bad is
 * timed again several times, and its earlier times are discarded. That goes on until the ten worst
 * have all been timed the full number of times.
 */
@Command(
    name = "worst-cases",
    sortOptions = false,
    description = "Times seeded random requests on a real node, and prints those that lose most.",
    footer = {
      "%nExamples:",
      "  benchmarks/run worst-cases --requests 500 --cpu-time",
      "  benchmarks/run worst-cases --only 1234 --only ties --only 'q=w1 w2&sort=n_i desc'"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the spec
public final class WorstCasesCommand implements Callable<Integer> {
  private static final double MIN_MILLIS = 2;
  private static final double MIN_SPEED = 0.85;
  private static final double MAX_MEMORY = 1.5;
  private static final int LISTED = 10;
  private static final int SUSPECT_REPEATS = 3;
  private static final int SHORT_PARAM_LENGTH = 50;
  private static final int WARM_UP_REQUESTS = 20_000;
  private static final int CROWD_CLIENTS = 32;
  private static final int CROWD_WORDS = 1_000;
  private static final int CROWD_HEAP_MB = 256;

  @Option(
      names = "--requests",
      paramLabel = "N",
      description = "Random requests (default: ${DEFAULT-VALUE}).")
  private int requests = 3_000;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Draws other requests (default: ${DEFAULT-VALUE}).")
  private int seed = 1;

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "Documents (default: ${DEFAULT-VALUE}).")
  private int size = 400_000;

  @Option(
      names = "--only",
      paramLabel = "CASE",
      description =
          "Times only this number or name from a table, or this query string. Can be repeated.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "How often each printed request is timed (default: ${DEFAULT-VALUE}).")
  private int repeats = 7;

  @Option(
      names = "--warm-up",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "How long other random requests warm up the JVM (default: 20s).")
  private Duration warmUp = Duration.ofSeconds(20);

  @Option(
      names = "--cpu-time",
      description =
          "Compares the CPU time of the search handler, which a busy machine disturbs less.")
  private boolean usesCpuTime;

  @Option(
      names = "--all",
      paramLabel = "FILE",
      description = "Also writes a table of every request.")
  private @Nullable Path allFile;

  @Option(
      names = "--crowd",
      description = "Instead has 32 clients send 1,000 words each to nodes with 256 MB of heap.")
  private boolean crowd;

  @Mixin private final TestbedOptions options = new TestbedOptions(Setup.STOCK, Setup.ONE_LINE);

  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    if (requests < 1 || repeats < 1) {
      throw new CliException("--requests and --repeats must be at least 1");
    } else if (options.variants().size() != 2) {
      throw new CliException("--variants must name one variant other than the baseline");
    }
    List<Case> named =
        only.isEmpty()
            ? Case.KNOWN
            : List.copyOf(Lists.transform(only, text -> Case.parse(text, seed)));
    if (crowd) {
      options.limitHeap(CROWD_HEAP_MB);
    }
    // Negative numbers are never timed.
    List<Request> earlier = Row.stream(WARM_UP_REQUESTS, i -> Case.random(0, -1 - i).request(0));
    Dataset dataset =
        Dataset.tiered(
            "worst-cases", size, new SmallDocuments()::document, earlier.subList(0, 1_000));
    Progress progress = new Progress(spec.commandLine().getErr());
    try (PrintWriter all =
            new PrintWriter(
                allFile == null ? Writer.nullWriter() : Files.newBufferedWriter(allFile));
        Testbed testbed = new Testbed(dataset, options, progress)) {
      if (crowd) {
        timeCrowd(testbed);
        return 0;
      }
      progress.step("Warming up");
      testbed.replay().once(earlier, warmUp);
      testbed.awaitColumns();
      CaseTimer timer = new CaseTimer(testbed, usesCpuTime);
      List<Measurement> measured = new ArrayList<>();
      for (Case request : named) {
        measured.add(timer.measure(request, repeats));
      }
      print(measured, only.isEmpty() ? SHORT_PARAM_LENGTH : Integer.MAX_VALUE, out());
      if (only.isEmpty()) {
        measured = timeRandomRequests(timer, progress);
        printWorst(measured);
      }
      print(measured, Integer.MAX_VALUE, all);
    }
    return 0;
  }

  private List<Measurement> timeRandomRequests(CaseTimer timer, Progress progress)
      throws IOException {
    progress.step("Timing " + Figures.count(requests, "random request", "random requests"));
    List<Measurement> measured = new ArrayList<>();
    for (int number = 0; number < requests; number++) {
      Measurement first = timer.measure(Case.random(seed, number), 1);
      boolean suspect = isSlow(first) || (isCostly(first) && first.memory() > MAX_MEMORY);
      measured.add(
          suspect ? timer.measure(first.request(), Math.min(SUSPECT_REPEATS, repeats)) : first);
      progress.advance(number, requests);
    }
    progress.step("Timing the worst again");
    while (true) {
      Optional<Measurement> unsure =
          Stream.concat(slowest(measured).stream(), hungriest(measured).stream())
              .filter(listed -> listed.repeats() < repeats)
              .findFirst();
      if (unsure.isEmpty()) {
        return measured;
      }
      measured.set(measured.indexOf(unsure.get()), timer.measure(unsure.get().request(), repeats));
    }
  }

  private static boolean isCostly(Measurement request) {
    return request.baseline().millis() > MIN_MILLIS;
  }

  private static boolean isSlow(Measurement request) {
    return isCostly(request) && request.speed() < MIN_SPEED;
  }

  private static List<Measurement> slowest(List<Measurement> measured) {
    return worst(measured, Comparator.comparingDouble(Measurement::speed));
  }

  private static List<Measurement> hungriest(List<Measurement> measured) {
    return worst(measured, Comparator.comparingDouble(Measurement::memory).reversed());
  }

  private static List<Measurement> worst(
      List<Measurement> measured, Comparator<Measurement> order) {
    return measured.stream()
        .filter(WorstCasesCommand::isCostly)
        .sorted(order)
        .limit(LISTED)
        .toList();
  }

  private void printWorst(List<Measurement> measured) {
    List<Measurement> costly = measured.stream().filter(WorstCasesCommand::isCostly).toList();
    double logMean =
        costly.stream().mapToDouble(request -> Math.log(request.speed())).average().orElse(0);
    out()
        .printf(
            Locale.ROOT,
            "%nOf %,d requests, %,d take the baseline over %.0f ms. The geometric mean of their speeds is %.2fx."
                + " %,d of them run under %.2fx, and %,d allocate over %.1fx. The slowest:%n",
            measured.size(),
            costly.size(),
            MIN_MILLIS,
            Math.exp(logMean),
            costly.stream().filter(WorstCasesCommand::isSlow).count(),
            MIN_SPEED,
            costly.stream().filter(request -> request.memory() > MAX_MEMORY).count(),
            MAX_MEMORY);
    print(slowest(measured), SHORT_PARAM_LENGTH, out());
    out().printf("%nThose that allocate most:%n");
    print(hungriest(measured), SHORT_PARAM_LENGTH, out());
  }

  /** A node that runs out of heap exits, which ends the run with an error. */
  private void timeCrowd(Testbed testbed) throws IOException {
    List<Request> stream =
        Row.stream(
            4 * CROWD_CLIENTS, i -> new Request("crowd", "/select", Case.words(i, CROWD_WORDS)));
    Timings<Variant> timings =
        testbed
            .replay()
            .withClients(CROWD_CLIENTS)
            .withTurn(stream.size())
            .once(stream, Duration.ZERO)
            .timings();
    MarkdownTable table = new MarkdownTable(out(), "variant", "answered", "mean latency");
    for (Variant variant : testbed.variants()) {
      table.row(
          variant.toString(),
          timings.size() + " of " + stream.size(),
          MarkdownTable.duration(timings.totalNanos(variant) / timings.size()));
    }
  }

  private static void print(List<Measurement> measured, int maxParamLength, PrintWriter out) {
    MarkdownTable table = new MarkdownTable(out, Measurement.COLUMNS);
    measured.forEach(request -> table.row(request.cells(maxParamLength)));
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }
}
