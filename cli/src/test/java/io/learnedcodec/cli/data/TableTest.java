// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.cli.CliException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final String QUERIES = "1\tcafé\n2\t\"old town\" map\n";
  private static final List<String> EXPECTED = List.of("café", "\"old town\" map");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        QUERIES,
        "\uFEFF" + QUERIES,
        "ID\tQuery\n" + QUERIES,
        "query\tday\tid\ncafé\tMon\t1\n\"old town\" map\tTue\t2\n",
        "1\tcafé\n2\t\"\"\"old town\"\" map\"\n",
        "\"1\"\t\"café\"\n\"2\"\t\"\"\"old town\"\" map\"\n",
        "1\tcafé\r\n\r\n\t\r\n2\t\"old town\" map",
        " 1 \t café \t\t\n2\t\"old town\" map\t\t\n"
      })
  void readsTheFormsThatEditorsAndSpreadsheetsSave(String text) throws IOException {
    assertEquals(EXPECTED, Queries.read(file(text.getBytes(UTF_8))));
  }

  @Test
  void readsGzipAndUtf16WhateverTheFileIsCalled() throws IOException {
    assertEquals(EXPECTED, Queries.read(file(gzip(QUERIES))));
    assertEquals(EXPECTED, Queries.read(file(("\uFEFF" + QUERIES).getBytes(UTF_16LE))));
  }

  @Test
  void aPhraseKeepsItsQuotes() throws IOException {
    assertEquals(List.of("\"old town\""), Queries.read(file("1\t\"old town\"\n")));
  }

  @Test
  void refusesWhatItWouldHaveToGuess() throws IOException {
    assertRefused("line 1: there is neither", () -> Doc.read(List.of(file("Report\t\t\n"))));
    assertRefused("not UTF-8", () -> Queries.read(file(QUERIES.getBytes(ISO_8859_1))));
    assertRefused("line 2: expected", () -> Queries.read(file("1\ta\n2,b\n")));
    assertRefused("no rows", () -> Queries.read(file("")));
    assertRefused("damaged gzip", () -> Queries.read(file(Arrays.copyOf(gzip(QUERIES), 20))));
    assertRefused("lat is '1,5'", () -> Place.read(file("1\tA\tXX\t1,5\t2\t3\n")));
    assertRefused("lat is 91", () -> Place.read(file("1\tA\tXX\t91\t2\t3\n")));
    assertRefused("every population is 0", () -> Place.read(file("1\tA\tXX\t1\t2\t0\n")));
  }

  @Test
  void refusesAnIdThatAnotherTableHas() throws IOException {
    Path table = file("a\ttitle\tbody\n");
    assertRefused("'a' is used twice", () -> Doc.read(List.of(table, table)));
  }

  @Test
  void theEuroparlExcerptsShip() throws IOException {
    List<Doc> docs = Doc.europarl();
    assertEquals(17_597, docs.size());
    assertTrue(docs.get(0).body().startsWith("Istituzioni europee"));
  }

  private static void assertRefused(String words, Executable reading) {
    String message = assertThrows(CliException.class, reading).getMessage();
    assertTrue(message.contains(words), message);
  }

  private Path file(String text) throws IOException {
    return file(text.getBytes(UTF_8));
  }

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("table.tsv"), bytes);
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
