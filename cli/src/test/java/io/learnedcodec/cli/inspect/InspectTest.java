// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.inspect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.cli.CommandRun;
import io.learnedcodec.codec.LearnedCodec;
import io.learnedcodec.codec.LearnedFields;
import io.learnedcodec.postings.HotListBudget;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class InspectTest {
  private final QueryProfile profile =
      QueryProfile.builder()
          .add(new TermQuery(new Term("word", "w1234")), 1)
          .add(IntPoint.newRangeQuery("weight", 0, 1999), 1)
          .build();
  private Path core;

  @BeforeAll
  void writeAStockAndALearnedSegment(@TempDir Path folder) throws IOException {
    core = folder;
    Codec learned =
        new LearnedCodec(
            Codec.getDefault(),
            () -> profile,
            LearnedFields.ALL.withHotLists(new HotListBudget(100, 0)));
    for (Codec codec : List.of(Codec.getDefault(), learned)) {
      try (Directory directory = FSDirectory.open(core.resolve("data/index"));
          IndexWriter writer =
              new IndexWriter(
                  directory,
                  new IndexWriterConfig().setCodec(codec).setMaxFullFlushMergeWaitMillis(0))) {
        for (int i = 0; i < 5_000; i++) {
          writer.addDocument(
              List.of(
                  new StringField("word", "w" + i, Field.Store.NO),
                  new StringField("tag", i % 4 == 0 ? "often" : "t" + i, Field.Store.NO),
                  new IntPoint("price", i - 100),
                  new IntPoint("weight", i * 7919 % 5000),
                  new LatLonPoint("place", i % 90, i % 179)));
        }
      }
    }
  }

  private CommandRun inspect(String... options) {
    return CommandRun.of(Stream.concat(Stream.of("inspect", core), Stream.of(options)).toArray());
  }

  private static Matcher find(String regex, String output) {
    Matcher match = Pattern.compile(regex).matcher(output);
    assertTrue(match.find(), output);
    return match;
  }

  @Test
  void showsEachSegmentsCodecProfileLanesDepthAndSizes() {
    String output = inspect().output();
    find("10,000 documents in 2 segments", output);
    find("_0: codec Lucene912, 5,000 documents, [\\d.]+ kB", output);
    find("word +terms +Lucene912 +5,000", output);
    find("_1: codec Learned912, profile " + profile.id(), output);
    find("word +terms +lanes \\d+/\\d+.*markers +5,000 +[\\d.]+ kB", output);
    find("place +2-D points +depth \\d+, \\d+ leaves +5,000 +[\\d.]+ kB", output);
  }

  @Test
  void showsWhichFieldsAndTermsHaveHotLists() {
    String output = inspect().output();
    find("tag +hot lists +25(\\.0)?% of the postings +1 +[\\d.]+ k?B", output);
    assertFalse(output.matches("(?s).*word +hot lists.*"), output);
    find(
        "a hot list holds its 1,250 documents",
        inspect("--field", "tag", "--term", "often").output());
    assertFalse(inspect("--field", "tag", "--term", "t1").output().contains("hot list"));
  }

  @Test
  void showsWhichFieldsHaveRangeSets() {
    String output = inspect().output();
    find("weight +range sets +40(\\.0)?% of the points +1 +\\d+ B", output);
    assertFalse(output.matches("(?s).*price +range sets.*"), output);
  }

  @Test
  void aHotTermHasAShorterPathThanAColdOne() {
    String hot = inspect("--field", "word", "--term", "w1234").output();
    String cold = inspect("--field", "word", "--term", "w1237").output();
    String steps = "\\R +(\\d+) step";
    assertTrue(
        Integer.parseInt(find("found; an exact lookup takes a shortcut.*" + steps, hot).group(1))
            < Integer.parseInt(find("found" + steps, cold).group(1)),
        hot + cold);
    find("not learned", hot);
    find("absent", inspect("--field", "word", "--term", "w12345").output());
  }

  @Test
  void aPointsPathIsShownInItsOwnUnits() {
    find("-100 to 4899", inspect("--field", "price", "--point", "-7", "--type", "int").output());
    find(
        "0.0000000,0.0000000 to 8[89]",
        inspect("--field", "place", "--point", "5,5", "--type", "latlon").output());
  }

  @ParameterizedTest
  @CsvSource({
    "INT, -5",
    "LONG, 9000000000",
    "FLOAT, -1.5",
    "DOUBLE, 0.1",
    "DATE, 2024-05-31T12:00:00Z"
  })
  void aValueSurvivesPacking(PointType type, String value) {
    assertEquals(value + "," + value, type.format(type.parse(value + ", " + value, 2)));
  }

  @Test
  void aMistakeGetsOneLine(@TempDir Path other) throws IOException {
    inspect("--term", "a").assertRefused("--field");
    inspect("--field", "colour").assertRefused("no field colour");
    inspect("--field", "price", "--term", "1").assertRefused("no terms");
    inspect("--field", "word", "--point", "1").assertRefused("no points");
    inspect("--field", "price", "--point", "1").assertRefused("--type", "[int, float]");
    inspect("--field", "place", "--point", "1", "--type", "latlon").assertRefused("2 values");
    inspect("--field", "place", "--point", "95,1", "--type", "latlon").assertRefused("'95'");
    CommandRun.of("inspect", other.resolve("absent")).assertRefused("no index");
    assertTrue(Files.notExists(other.resolve("absent")));
    Files.writeString(other.resolve("segments_1"), "not what Lucene wrote");
    CommandRun.of("inspect", other).assertRefused("segments_1");
  }

  @Test
  void followsTheDataFolderThatACoresPropertiesName(@TempDir Path moved) throws IOException {
    Files.writeString(moved.resolve("core.properties"), "dataDir=" + core.resolve("data"));
    CommandRun.of("inspect", moved).assertPrints("10,000 documents in 2 segments");
  }
}
