// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks;

import io.learnedcodec.benchmarks.catalogue.CatalogueCommand;
import io.learnedcodec.benchmarks.logs.LogsBenchmark;
import io.learnedcodec.benchmarks.lookups.LookupsCommand;
import io.learnedcodec.benchmarks.lookups.RangeFiltersCommand;
import io.learnedcodec.benchmarks.paper.PaperCommand;
import io.learnedcodec.benchmarks.points.PointsCommand;
import io.learnedcodec.benchmarks.points.PointsScaleCommand;
import io.learnedcodec.benchmarks.points.PointsWriteCommand;
import io.learnedcodec.benchmarks.terms.FieldsCommand;
import io.learnedcodec.benchmarks.terms.ScaleCommand;
import io.learnedcodec.benchmarks.terms.TermsCommand;
import io.learnedcodec.benchmarks.websearch.RequestsCommand;
import io.learnedcodec.benchmarks.worstcases.WorstCasesCommand;
import io.learnedcodec.cli.Commands;
import picocli.CommandLine.Command;

/** The entry point of {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    description = "Measures this codec beside stock Lucene. Run nothing else meanwhile.",
    footer = "%nWith --solr10 as the first argument, it all runs on Solr 10 and Lucene 10.",
    synopsisSubcommandLabel = "BENCHMARK",
    subcommands = {
      TermsCommand.class,
      ScaleCommand.class,
      FieldsCommand.class,
      CatalogueCommand.class,
      RequestsCommand.class,
      WorstCasesCommand.class,
      LookupsCommand.class,
      PaperCommand.class,
      LogsBenchmark.class,
      PointsCommand.class,
      RangeFiltersCommand.class,
      PointsWriteCommand.class,
      PointsScaleCommand.class,
    })
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) {
    System.exit(Commands.of(new Benchmarks()).execute(args));
  }
}
