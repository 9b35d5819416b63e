// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.learnedcodec.cli.CliException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/**
 * Reads tab-separated tables: gzipped or plain, in UTF-8 or the encoding that a byte-order mark
 * names. Cells are trimmed and blank lines skipped. A first row that names all the columns is a
 * header, and may put them in another order or add others.
 */
public final class Table {
  private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"]++|\"\")*+\"");

  private Table() {}

  /** One line of a table. Its error messages give the file and the line number. */
  public static final class Row {
    private final String source;
    private final int line;
    private final List<String> columns;
    private final List<String> cells;

    private Row(String source, int line, List<String> columns, List<String> cells) {
      this.source = source;
      this.line = line;
      this.columns = columns;
      this.cells = cells;
    }

    public String text(String column) {
      return cells.get(columns.indexOf(column));
    }

    /** Parses a cell as a number, which must be from {@code min} to {@code max} inclusive. */
    public double number(String column, double min, double max) {
      double value;
      try {
        value = Double.parseDouble(text(column));
      } catch (NumberFormatException e) {
        throw problem(column + " is '" + text(column) + "': write a plain number, such as 1234.5");
      }
      if (!(value >= min && value <= max)) {
        throw problem(column + " is " + text(column) + ", outside " + min + " to " + max);
      }
      return value;
    }

    /** Returns an exception that reports {@code what} at this line, for the caller to throw. */
    public CliException problem(String what) {
      return new CliException(source + ", line " + line + ": " + what);
    }
  }

  /** Parses every row of a table with the given columns. An empty table is an error. */
  public static <T> List<T> read(Path file, List<String> columns, Function<Row, T> parser)
      throws IOException {
    if (Files.isDirectory(file)) {
      throw new CliException(file + " is a folder: name the tables in it");
    }
    // The buffered and gzip streams call available(), which fails on a pipe. So a pipe is read
    // into memory first.
    try (InputStream in =
        Files.isRegularFile(file)
            ? Files.newInputStream(file)
            : new ByteArrayInputStream(Files.readAllBytes(file))) {
      return read(file.toString(), in, columns, parser);
    }
  }

  static <T> List<T> read(
      String source, InputStream in, List<String> columns, Function<Row, T> parser)
      throws IOException {
    List<T> rows = new ArrayList<>();
    try (BufferedReader reader = decode(in)) {
      List<String> layout = columns;
      int number = 0;
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        number++;
        if (line.isBlank()) {
          continue;
        }
        List<String> cells = cells(line, layout.size());
        if (rows.isEmpty() && lowerCase(cells).containsAll(columns)) {
          layout = lowerCase(cells);
          continue;
        }
        Row row = new Row(source, number, layout, cells);
        if (cells.size() != layout.size()) {
          throw row.problem(
              "expected the tab-separated columns " + layout + " but found " + cells.size());
        }
        rows.add(parser.apply(row));
      }
    } catch (CharacterCodingException e) {
      throw new CliException(source + " is not UTF-8: save it as UTF-8", e);
    } catch (EOFException | ZipException e) {
      throw new CliException(source + " is a damaged gzip file: " + e.getMessage(), e);
    }
    if (rows.isEmpty()) {
      throw new CliException(source + " has no rows");
    }
    return rows;
  }

  /** Splits a line into cells, and drops the empty ones with which spreadsheets pad a row. */
  private static List<String> cells(String line, int expected) {
    List<String> cells = Arrays.stream(line.split("\t", -1)).map(String::strip).toList();
    int size = cells.size();
    while (size > expected && cells.get(size - 1).isEmpty()) {
      size--;
    }
    boolean allQuoted = QUOTED.matcher(cells.get(0)).matches();
    return cells.subList(0, size).stream().map(cell -> unquote(cell, allQuoted)).toList();
  }

  /**
   * Removes the quotes that a spreadsheet has put around a cell. Other quotes are kept, because a
   * query may be a quoted phrase. Quotes are assumed to come from a spreadsheet if the cell has
   * doubled quotes inside, or if the first cell of its row is quoted too.
   */
  private static String unquote(String cell, boolean allQuoted) {
    if (!cell.startsWith("\"") || !QUOTED.matcher(cell).matches()) {
      return cell;
    }
    String inside = cell.substring(1, cell.length() - 1);
    return allQuoted || inside.contains("\"") ? inside.replace("\"\"", "\"") : cell;
  }

  private static List<String> lowerCase(List<String> cells) {
    return cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
  }

  private static BufferedReader decode(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw);
    in.mark(2);
    boolean gzipped = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
    in.reset();
    BOMInputStream text =
        BOMInputStream.builder()
            .setInputStream(gzipped ? new GZIPInputStream(in, 1 << 16) : in)
            .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get();
    Charset charset = text.hasBOM() ? Charset.forName(text.getBOMCharsetName()) : UTF_8;
    return new BufferedReader(new InputStreamReader(text, charset.newDecoder()));
  }
}
