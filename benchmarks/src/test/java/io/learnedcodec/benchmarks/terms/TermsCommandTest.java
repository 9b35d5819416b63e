// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.benchmarks.terms.Workspace.Source;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.TermTraffic;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class TermsCommandTest {
  @TempDir Path folder;

  @Test
  void everyRowIsPreparedAndCheckedForEveryVariant() throws IOException {
    Path docs = folder.resolve("docs.tsv");
    Files.write(
        docs,
        IntStream.range(0, 100)
            .mapToObj(i -> i + "\ttitle\tsearch engines index words like number" + i)
            .toList());
    Path queries = folder.resolve("queries.tsv");
    Files.write(
        queries, List.of("1\tsearch", "2\twords", "3\tsearch engines", "4\tabsent number7"));
    StringWriter out = new StringWriter();
    CommandLine command =
        new CommandLine(new TermsCommand())
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(out));

    int exit =
        command.execute(
            "--prepare",
            "--ids=1000",
            "--docs=" + docs,
            "--queries=" + queries,
            "--work=" + folder);

    assertEquals(0, exit, out.toString());
    for (Source source : Source.values()) {
      assertTrue(out.toString().contains("| " + source.label + " |"), out.toString());
    }
  }

  @Test
  void aVariantThatAnswersDifferentlyFailsTheRun() throws IOException {
    Workspace workspace = workspace();
    DataFolder uuids = workspace.prepare(Source.UUIDS);
    Files.move(workspace.prepare(Source.URLS).index(Variant.STOCK), uuids.index(Variant.LEARNED));
    assertThrows(CliException.class, () -> workspace.verify(uuids, Variant.LEARNED, Task.LOOKUP));
  }

  @Test
  void theWrongProfileKnowsNoKeyThatIsTimed() throws IOException {
    DataFolder data = workspace().prepare(Source.UUIDS);
    Set<String> timed = new HashSet<>();
    data.readTimedRequests().forEach(timed::addAll);
    TermTraffic wrong = ProfileFile.read(data.wrongProfile()).terms(Dataset.FIELD);
    assertEquals(500, wrong.totalWeight(), 1e-6);
    assertTrue(
        IntStream.range(0, wrong.size())
            .noneMatch(i -> timed.contains(wrong.term(i).utf8ToString())));
  }

  @Test
  void theScaleTrialMergesAndReports() {
    String table = run(new ScaleCommand(), "--ids=200");
    assertTrue(table.contains("| no-profile | 200 | "), table);
  }

  @Test
  void theFieldsTrialWeighsTermsAndPoints() {
    String table = run(new FieldsCommand(), "--fields=50");
    assertTrue(table.contains("| terms | ") && table.contains("| points | "), table);
  }

  @Test
  void pagesAreCountedOnceEachThroughSlicesAndClones() throws IOException {
    try (PageTracker tracker = new PageTracker(new ByteBuffersDirectory())) {
      try (IndexOutput out = tracker.createOutput("file", IOContext.DEFAULT)) {
        out.writeBytes(new byte[20_000], 20_000);
      }
      try (IndexInput in = tracker.openInput("file", IOContext.READ)) {
        in.readLong();
        in.clone().readByte();
        in.slice("part", 8000, 1000).randomAccessSlice(100, 500).readLong(88);
        assertEquals(3, tracker.takeCount());
        assertEquals(0, tracker.takeCount());
      }
    }
  }

  @Test
  void thePagesOfARowAreComparedWithStock() {
    String table =
        run(
            new TermsCommand(),
            "--pages",
            "--ids=1000",
            "--rows=URL",
            "--variants=learned",
            "--work=" + folder);
    assertTrue(table.matches("(?s).*URL lookup \\| [\\d./ ]+ \\| [\\d./ x]+ \\|\\s*"), table);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aColdRunOfARowIsComparedWithStock() {
    String table =
        run(
            new TermsCommand(),
            "--cold",
            "--ids=1000",
            "--rows=URL",
            "--variants=learned",
            "--work=" + folder);
    assertTrue(
        table.matches("(?s).*URL lookup \\| .+s / .+s \\| [\\d.]+x / [\\d.]+x \\|\\s*"), table);
  }

  @Test
  void anotherBuildOfTheCodecKeepsOnlyTheStockIndex() throws IOException {
    DataFolder data = workspace().prepare(Source.UUIDS);
    workspace().verify(data, Variant.LEARNED, Task.LOOKUP);
    assertTrue(IndexBuilder.exists(workspace().prepare(Source.UUIDS), Variant.LEARNED));

    Files.writeString(data.root().resolve("build.txt"), "another");
    workspace().prepare(Source.UUIDS);

    assertTrue(IndexBuilder.exists(data, Variant.STOCK));
    assertFalse(IndexBuilder.exists(data, Variant.LEARNED));
    assertFalse(Files.exists(data.digest(Variant.LEARNED, Task.LOOKUP)));
  }

  private static String run(Object command, String... arguments) {
    StringWriter out = new StringWriter();
    assertEquals(0, new CommandLine(command).setOut(new PrintWriter(out)).execute(arguments));
    return out.toString();
  }

  private Workspace workspace() {
    return new Workspace(folder, List.of(), null, 1000, new PrintWriter(new StringWriter()));
  }
}
