// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.ShopCore;
import io.learnedcodec.cli.logs.LogFile;
import io.learnedcodec.cli.logs.LogOptions;
import io.learnedcodec.cli.replay.Request;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoggedSearchesTest {
  private final Dropped dropped = new Dropped();
  @TempDir Path folder;

  private List<Request> read(Path... logs) throws IOException {
    return new LoggedSearches(dropped, new Progress(new PrintWriter(new StringWriter())))
        .read(
            LogFile.find(List.of(logs)),
            (file, read) -> new LogOptions().forReader(file, read, List.of()));
  }

  private Request read(String search) throws IOException {
    return read(ShopCore.writeLog(folder.resolve("solr.log"), List.of(search))).get(0);
  }

  @Test
  void rotatedLogsAreReplayedInOrderOfTimeAndARepeatedOneCountsOnce() throws IOException {
    List<String> searches =
        IntStream.range(0, 6).mapToObj(i -> "/select params={q=" + i + "}").toList();
    List<String> lines = Files.readAllLines(ShopCore.writeLog(folder.resolve("all"), searches));
    Path newer = Files.write(folder.resolve("solr.log"), lines.subList(3, 6));
    Path older = Files.write(folder.resolve("solr.log.1"), lines.subList(0, 3));

    assertEquals(
        List.of("0", "1", "2", "3", "4", "5"),
        read(newer, older, newer).stream().map(request -> request.params().get("q")).toList());
  }

  @Test
  void aCommitKeepsItsPlaceAmongTheSearchesOfALogWithoutTimes() throws IOException {
    String search = "webapp=/solr path=/select params={q=%s} hits=1 status=0 QTime=1";
    Path log =
        Files.write(
            folder.resolve("solr.log"),
            List.of(search.formatted("a"), "Registered new searcher", search.formatted("b")));

    assertEquals(List.of(false, true, false), read(log).stream().map(Request::isUpdate).toList());
  }

  @Test
  void searchesWhoseBodyWasNotLoggedCountAsNotReplayedAndAFileWithoutSearchesIsNamed()
      throws IOException {
    List<String> searches =
        Stream.of("q=a", "q=b", "q=c", "").map(q -> "/select params={" + q + "}").toList();
    ShopCore.writeLog(folder.resolve("solr.log"), searches);
    Files.writeString(folder.resolve("README.txt"), "These are the logs\n");

    assertEquals(3, read(folder).size());
    assertEquals(List.of(0.25), List.copyOf(dropped.notReplayed().values()));
    assertTrue(dropped.counts().toString().contains("README.txt"), dropped.counts()::toString);
  }

  @Test
  void aShardsLineBecomesAPlainSearchAtTheTimeItRan() throws IOException {
    Request request =
        read(
            "/select params={q=a&isShard=true&distrib=false&shards.purpose=4&fsv=true&rid=n-1&timeAllowed=5&wt=csv}");
    assertEquals("/select?q=a&wt=json&NOW=1750000000000", request.toString());
    assertEquals(Map.of(), dropped.counts());
  }

  @Test
  void aTableOfCountsBecomesAStreamWithThoseFrequencies() throws IOException {
    List<Request> stream =
        read(Files.writeString(folder.resolve("top.csv"), "query,count\nhot,900\ncold,100\n"));
    assertEquals(1000, stream.size());
    assertEquals(
        900, (double) stream.stream().filter(r -> r.params().get("q").equals("hot")).count(), 40);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "/get params={ids=a,b}|get by id",
        "/select params={q=title:a}|terms",
        "/select params={q=\"a+b\"&hl=on}|phrase, highlighted",
        "/select params={q=ab*&fq=x:1}|wildcard or fuzzy, filtered",
        "/select params={q=price:[1+TO+*]}|range",
        "/select params={q={!terms+f%3Did}a,b}|{!terms}",
        "/shop params={q=a&defType=edismax&facet=true&fq=x:1}|/shop edismax, faceted",
        "/select params={q=*:*&fq={!geofilt}}|match all, by place"
      })
  void namesTheKindOfASearch(String search, String kind) throws IOException {
    assertEquals(kind, read(search).kind());
  }

  @Test
  void aPathWithATrailingSlashNamesTheHandlerWithoutIt() throws IOException {
    Request request = read("/select/ params={q=a}");
    assertEquals("/select", request.path());
    assertEquals("terms", request.kind());
  }

  @Test
  void aTableThatIsTooLongLosesItsRarestRowsAndNotItsFirst() throws IOException {
    StringBuilder table = new StringBuilder("query,count\nhot,1800000\n");
    IntStream.range(0, 100_000).forEach(i -> table.append("cold").append(i).append(",2\n"));
    List<Request> stream = read(Files.writeString(folder.resolve("top.csv"), table));
    long hot = stream.stream().filter(r -> r.params().get("q").equals("hot")).count();
    assertEquals(0.9, (double) hot / stream.size(), 0.01);
    assertEquals(Map.of("the oldest or rarest searches, to save memory", 1L), dropped.counts());
  }

  @Test
  void hitsAreCountedExactlySinceALowerBoundMayDifferFromStocks() throws IOException {
    assertNull(read("/select params={q=a&minExactCount=10}").params().get("minExactCount"));
  }
}
