// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.harness;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;

/** The options of a benchmark that needs real documents and real queries. */
@SuppressWarnings("NullAway.Init") // picocli sets the required fields
public final class TextTables {
  @Option(
      names = "--docs",
      required = true,
      arity = "1..*",
      paramLabel = "FILE",
      description = "Tables of id, title, body.")
  private List<Path> docs;

  @Option(
      names = "--queries",
      required = true,
      paramLabel = "FILE",
      description = "A table of id, query.")
  private Path queries;

  public List<Path> docs() {
    return docs;
  }

  public Path queries() {
    return queries;
  }
}
