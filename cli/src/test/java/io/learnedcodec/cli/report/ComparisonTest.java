// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Exit;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.replay.Answer;
import io.learnedcodec.cli.replay.Cores;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.cli.replay.Variant;
import io.learnedcodec.codec.LearnedCodec;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What ends a comparison before it has a report, and what it waits for. */
class ComparisonTest {
  private static final QueryProfile PROFILE =
      QueryProfile.builder().add(new TermQuery(new Term("word", "hat")), 1).build();

  private static final Progress SILENT = new Progress(new PrintWriter(Writer.nullWriter()));

  @TempDir Path home;

  private record FakeCores(Path home, Set<Variant> refusing, Queue<String> statuses)
      implements Cores {
    FakeCores(Path home, Set<Variant> refusing) {
      this(home, refusing, new ArrayDeque<>(List.of("{}")));
    }

    /** Gives each of the statuses once, and then stays at the last. */
    @Override
    public JsonNode status(Variant variant) throws IOException {
      return new ObjectMapper()
          .readTree(statuses.size() > 1 ? statuses.remove() : statuses.element());
    }

    @Override
    public Answer send(Variant variant, Request request) {
      return refusing.contains(variant) ? Answer.refused("broken") : Answer.of(new byte[1]);
    }

    @Override
    public void clearCaches() {}

    @Override
    public Path instanceDir(Variant variant) {
      return home.resolve(variant.core());
    }

    @Override
    public QueryProfile train(Variant variant, Path log) {
      return PROFILE;
    }
  }

  private static CliException failure(Cores cores) {
    List<Request> searches = List.of(Request.of("terms", "/select", "q", "hat"));
    Trial trial =
        new Trial(
            "shop",
            searches,
            searches,
            new Trial.Codec(PROFILE, Duration.ZERO, ""),
            Map.of(),
            Map.of(),
            List.of());
    Comparison comparison = new Comparison(cores, trial, SILENT);
    return assertThrows(CliException.class, () -> comparison.run(Duration.ofMillis(1)));
  }

  @Test
  void aLearnedCopyThatRefusesEverySearchDiffersFromStock() {
    assertEquals(Exit.ANSWERS_DIFFER, failure(new FakeCores(home, Set.of(Variant.LEARNED))).exit());
  }

  @Test
  void searchesThatEveryCopyRefusesAreAPlainFailure() {
    assertEquals(Exit.FAILED, failure(new FakeCores(home, Set.of(Variant.values()))).exit());
  }

  @Test
  void aDifferenceThatThePluginCaughtItselfCountsToo() {
    String status = "{\"facets\":{\"switchedOff\":true,\"difference\":\"a count\"}}";
    CliException failure =
        failure(new FakeCores(home, Set.of(), new ArrayDeque<>(List.of(status))));
    assertEquals(Exit.ANSWERS_DIFFER, failure.exit());
    assertTrue(failure.getMessage().contains("a count"), failure.getMessage());
  }

  @Test
  void aTimedPassStartsOnlyWhenNoColumnIsBeingBuilt() throws IOException {
    String building = "{\"columns\":{\"pending\":1}}";
    Queue<String> statuses = new ArrayDeque<>(Collections.nCopies(8, building));
    statuses.add("{}");
    List<String> statusAtStart = new ArrayList<>();

    new Counters(new FakeCores(home, Set.of(), statuses), SILENT)
        .count(() -> statusAtStart.add(statuses.element()));

    assertEquals(List.of("{}"), statusAtStart);
  }

  @Test
  void aLookupThatFindsOtherDocumentsDiffersFromStock() throws IOException {
    Cores cores = new FakeCores(home, Set.of());
    for (Variant variant : Variant.values()) {
      IndexWriterConfig config = new IndexWriterConfig().setCodec(new LearnedCodec(() -> PROFILE));
      try (Directory directory =
              FSDirectory.open(Files.createDirectories(cores.indexDir(variant)));
          IndexWriter writer = new IndexWriter(directory, config)) {
        String word = variant == Variant.LEARNED ? "cap" : "hat";
        writer.addDocument(List.of(new StringField("word", word, Field.Store.NO)));
      }
    }
    CliException failure = failure(cores);
    assertEquals(Exit.ANSWERS_DIFFER, failure.exit());
    assertTrue(failure.getMessage().contains("term in word"), failure.getMessage());
  }
}
