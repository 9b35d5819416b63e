// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.text.QueryString;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The options for reading a log, a list or a table.
 *
 * @param names the cores and collections whose lines count; empty for all
 * @param handler the path that the queries of a list or table were sent to
 * @param params the parameters that were sent with each of them
 * @param charset the encoding, or null to detect it
 * @param layout how to read the lines, or null to detect it
 * @param queryColumn a table's query column by heading or number from 1, or null to detect it
 * @param countColumn the same for the count column; {@code none} counts each row once
 * @param covered the time span in which this log only repeats another log of the same node, or null
 * @lucene.internal
 */
public record ReadOptions(
    Set<String> names,
    String handler,
    Map<String, List<String>> params,
    @Nullable Charset charset,
    @Nullable Layout layout,
    @Nullable String queryColumn,
    @Nullable String countColumn,
    @Nullable TimeSpan covered) {

  /** Detects everything and takes the lines of every core. */
  public static final ReadOptions DEFAULTS =
      new ReadOptions(Set.of(), "/select", Map.of(), null, null, null, null, null);

  /** The three ways to read a file. The shapes of a log are told apart line by line. */
  public enum Layout {
    LOG,
    LIST,
    TABLE
  }

  public ReadOptions {
    names = Set.copyOf(names);
    params = Map.copyOf(params);
    handler = handler.startsWith("/") ? handler : "/" + handler;
  }

  /**
   * Reads {@code handler}, {@code params}, {@code charset}, {@code shape}, {@code queryColumn},
   * {@code countColumn} and {@code covered} from named options.
   *
   * @throws IllegalArgumentException if one of them cannot be read
   */
  public static ReadOptions parse(Function<String, @Nullable String> options) {
    return new ReadOptions(
        Set.of(),
        Objects.requireNonNullElse(options.apply("handler"), DEFAULTS.handler),
        parseParams(options.apply("params")),
        parse(options, "charset", Charset::forName, "a name such as windows-1251"),
        parse(
            options,
            "shape",
            name -> Layout.valueOf(name.toUpperCase(Locale.ROOT)),
            "log, list or table"),
        options.apply("queryColumn"),
        options.apply("countColumn"),
        parse(options, "covered", TimeSpan::parse, "a span of time in ISO 8601, as FROM/TO"));
  }

  private static <T> @Nullable T parse(
      Function<String, @Nullable String> options,
      String name,
      Function<String, T> parser,
      String hint) {
    String value = options.apply(name);
    try {
      return value == null ? null : parser.apply(value);
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new IllegalArgumentException(
          "Unknown " + name + " " + Printable.quote(value) + "; use " + hint, e);
    }
  }

  /** Returns these options for the given cores and collections; {@code *} stands for all. */
  public ReadOptions withNames(Collection<String> wanted) {
    Set<String> kept = wanted.contains("*") ? Set.of() : Set.copyOf(wanted);
    return new ReadOptions(
        kept, handler, params, charset, layout, queryColumn, countColumn, covered);
  }

  private static Map<String, List<String>> parseParams(@Nullable String text) {
    if (text == null || text.isBlank()) {
      return Map.of();
    } else if (text.indexOf('=') < 1) {
      throw new IllegalArgumentException(
          Printable.quote(text) + " is not a parameter with a value, such as qf=title");
    }
    return QueryString.parse(text);
  }
}
