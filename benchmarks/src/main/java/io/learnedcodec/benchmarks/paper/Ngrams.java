// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.paper;

import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * N-grams as points: each word is a coordinate, numbered by first appearance.
 *
 * @param coordinates as {@code coordinates[position][ngram]}; -1 past the end of a shorter n-gram
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Ngrams(long[][] coordinates, double[] frequencies) {

  /** Prints name, entropy, balanced depth and learned depth for each CSV file in a folder. */
  static void report(Path folder, PrintWriter out) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(folder)) {
      files = all.filter(file -> file.toString().endsWith(".csv")).sorted().toList();
    }
    if (files.isEmpty()) {
      throw new CliException(folder + " holds no .csv file");
    }
    for (Path file : files) {
      Ngrams ngrams = read(file);
      double[] p = ngrams.frequencies;
      out.printf(
          Locale.ROOT,
          "%s\t%.4f\t%.4f\t%.4f%n",
          file.getFileName().toString().replaceFirst("\\.csv$", ""),
          Frequencies.entropy(p),
          Frequencies.mean(p, KdDepths.balanced(ngrams.coordinates)),
          Frequencies.mean(p, KdDepths.learned(ngrams.coordinates, p)));
    }
    out.flush();
  }

  static Ngrams read(Path file) throws IOException {
    List<CSVRecord> rows = rows(file);
    List<String[]> words = rows.stream().map(row -> row.get(0).strip().split("\\s+")).toList();
    int width = words.stream().mapToInt(ngram -> ngram.length).max().orElseThrow();
    long[][] coordinates = new long[width][rows.size()];
    Map<String, Integer> numbers = new HashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      String[] ngram = words.get(i);
      for (int at = 0; at < width; at++) {
        coordinates[at][i] =
            at < ngram.length ? numbers.computeIfAbsent(ngram[at], unused -> numbers.size()) : -1;
      }
    }
    double[] counts = rows.stream().mapToDouble(row -> count(file, row)).toArray();
    return new Ngrams(coordinates, Frequencies.normalised(counts));
  }

  private static List<CSVRecord> rows(Path file) throws IOException {
    List<CSVRecord> all;
    try (CSVParser csv = CSVFormat.DEFAULT.parse(Files.newBufferedReader(file))) {
      all = csv.stream().filter(row -> !String.join("", row).isBlank()).toList();
    } catch (UncheckedIOException e) {
      String cause =
          e.getCause() instanceof CharacterCodingException ? "save it as UTF-8" : e.getMessage();
      throw new CliException(file + " is not readable as CSV: " + cause);
    }
    if (all.size() < 2
        || all.get(0).size() < 2
        || !all.get(0).get(1).strip().equalsIgnoreCase("freq")) {
      throw new CliException(file + " needs the header ngram,freq and at least one row");
    }
    return all.subList(1, all.size());
  }

  private static double count(Path file, CSVRecord row) {
    String count = row.size() < 2 ? "" : row.get(1).strip();
    if (!count.matches("\\d+")) {
      throw new CliException(
          file
              + ", row "
              + row.getRecordNumber()
              + ": freq must be plain digits, got '"
              + count
              + "'");
    }
    return Double.parseDouble(count);
  }
}
