// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.catalogue;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.learnedcodec.benchmarks.requests.BenchmarkRun;
import io.learnedcodec.cli.IndexFolder;
import io.learnedcodec.cli.data.Doc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogueCommandTest {
  @TempDir Path folder;

  @Test
  void commitsAndARestartLeaveTheKeptIndexAsItWas() throws IOException {
    BenchmarkRun.withText(
            new CatalogueCommand(),
            folder,
            "--size=1000",
            "--variants=tuned",
            "--requests=8",
            "--time=5s",
            "--warm-up=1s",
            "--rows=crawl,browse-commits,restart")
        .assertEnded(
            0,
            "| crawl | 8 | ",
            "| browse, with commits | 7 | ",
            "| the commits alone | ",
            "| first 8 | ");

    try (Stream<Path> files = Files.walk(folder.resolve("work"))) {
      Path kept = files.filter(file -> file.endsWith("stock/data/index")).findFirst().orElseThrow();
      IndexFolder.read(
          kept,
          reader -> assertEquals(List.of(1000, 1000), List.of(reader.numDocs(), reader.maxDoc())));
    }
  }

  @Test
  void aRecordHasTenValuesInSevenFacets() {
    Catalogue catalogue = new Catalogue(2_000, () -> List.of(new Doc("1", "title", "body")));
    double values =
        IntStream.range(0, 2_000)
            .mapToObj(catalogue::record)
            .flatMap(record -> catalogue.sidebar.stream().map(facet -> record.get(facet.field())))
            .mapToInt(ofField -> ((List<?>) ofField).size())
            .sum();
    assertEquals(7, catalogue.sidebar.size());
    assertEquals(10, values / 2_000, 0.2);
  }
}
