// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.logs;

import io.learnedcodec.querylog.Printable;
import io.learnedcodec.querylog.ReadOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that say how to read a log. They have the same names as the handler's. */
public final class LogOptions {
  @Option(
      names = "--from",
      paramLabel = "NAME",
      split = ",",
      description = "Use the lines of this core or collection; '*' for all.")
  List<String> from = new ArrayList<>();

  @Option(
      names = "--handler",
      paramLabel = "PATH",
      description = "The handler for a list or a table of queries. Default: /select.")
  @Nullable String handler;

  @Option(
      names = "--param",
      paramLabel = "NAME=VALUE",
      description = "A parameter for each query of a list or a table, such as qf. Can be repeated.")
  List<String> supplied = new ArrayList<>();

  @Option(
      names = "--charset",
      paramLabel = "NAME",
      description = "The encoding, if it is not UTF-8, UTF-16 or Windows-1252.")
  @Nullable String charset;

  @Option(
      names = "--shape",
      paramLabel = "log|list|table",
      description = "How to read the files, if that is not detected or is detected wrongly.")
  @Nullable String shape;

  @Option(
      names = "--query-column",
      paramLabel = "COLUMN",
      description = "A table's column of queries, by heading or by number from 1.")
  @Nullable String queryColumn;

  @Option(
      names = "--count-column",
      paramLabel = "COLUMN",
      description = "A table's column of counts, or 'none' to count each row once.")
  @Nullable String countColumn;

  /** Fails as a usage error if a value is wrong. */
  public void validate(CommandLine command) {
    try {
      ReadOptions.parse(params(LogFile.STANDARD_INPUT, new Coverage())::get);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command, e.getMessage(), e);
    }
  }

  /**
   * Returns the options for reading a file here. Without {@code --from}, they select the lines of
   * the cores in {@code own}.
   */
  public ReadOptions forReader(LogFile file, Coverage read, List<String> own) {
    return ReadOptions.parse(params(file, read)::get).withNames(from.isEmpty() ? own : from);
  }

  /** Returns the options that were given, as parameters of a train request. */
  public Map<String, String> params(LogFile file, Coverage read) {
    Map<String, @Nullable String> params = new LinkedHashMap<>();
    params.put("from", from.isEmpty() ? null : String.join(",", from));
    params.put("handler", handler);
    params.put("params", supplied.isEmpty() ? null : suppliedAsQueryString());
    params.put("charset", charset);
    params.put(
        "shape",
        shape == null && file.logOnly() && queryColumn == null && countColumn == null
            ? "log"
            : shape);
    params.put("queryColumn", queryColumn);
    params.put("countColumn", countColumn);
    params.put("covered", Objects.toString(read.of(file), null));
    params.values().removeIf(Objects::isNull);
    return params;
  }

  /** Returns the handler that was named, or null. */
  public @Nullable String handler() {
    return handler;
  }

  private String suppliedAsQueryString() {
    ModifiableSolrParams all = new ModifiableSolrParams();
    for (String param : supplied) {
      int equals = param.indexOf('=');
      if (equals < 1) {
        throw new IllegalArgumentException(
            "--param takes NAME=VALUE, not " + Printable.quote(param));
      }
      all.add(param.substring(0, equals), param.substring(equals + 1));
    }
    return all.toQueryString().substring(1);
  }
}
