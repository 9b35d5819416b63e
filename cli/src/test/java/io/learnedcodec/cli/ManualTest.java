// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManualTest {
  @TempDir private Path folder;

  @Test
  void noPageHasAnEmptyTableOrADeadLink() throws IOException {
    List<String> faults = new ArrayList<>(MarkdownPage.read(Path.of("../README.md")).faults());
    try (Stream<Path> files = Files.list(Path.of("../docs"))) {
      List<Path> pages = files.filter(file -> file.toString().endsWith(".md")).sorted().toList();
      assertFalse(pages.isEmpty());
      for (Path page : pages) {
        faults.addAll(MarkdownPage.read(page).faults());
      }
    }
    assertEquals(List.of(), faults);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "| one | 1 | 2 |\n| | | |",
        "| one | 1 | 2 |\n| two | | |",
        "| one | 1 | 2 |\n| two |",
        "| one | 1 | |\n| two | 2 | |",
        "| | 1 | 2 |"
      })
  void aTableWithoutRowsOrWithAnEmptyRowOrColumnIsAFault(String rows) throws IOException {
    assertEquals(
        List.of("page.md:3: empty table, row or column"),
        faults("| work | stock | learned |\n| --- | --- | --- |\n" + rows));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "gone.md", "gone.md#title", "other.md#title", "#gone", "#Title", "a.png#top"})
  void aLinkToAMissingFileOrHeadingIsAFault(String target) throws IOException {
    assertEquals(List.of("page.md:3: dead link " + target), faults("See [it](" + target + ")."));
  }

  @Test
  void aMissingImageIsAFaultAlsoInsideATable() throws IOException {
    assertEquals(
        List.of("page.md:5: dead image gone.png"), faults("| a |\n| --- |\n| ![it](gone.png) |"));
  }

  @Test
  void soundLinksSingleEmptyCellsAndCodeAreNoFaults() throws IOException {
    assertEquals(
        List.of(),
        faults(
            """
            [a](#title) [b](other.md) [c](other.md#the-lhl-file-why) [d](other.md#limits-1)
            ![e](a.png) [f](https://example.invalid/gone) `[g](gone.md)`

            | setting | default |  |
            | --- | --- | --- |
            | a | | none |
            | | 1 | |
            """));
  }

  private List<String> faults(String markdown) throws IOException {
    Files.createFile(folder.resolve("a.png"));
    Files.writeString(
        folder.resolve("other.md"), "# The `.lhl` file: why?\n## Limits\n## Limits\n");
    Path page = Files.writeString(folder.resolve("page.md"), "# Title\n\n" + markdown);
    return MarkdownPage.read(page).faults();
  }
}
