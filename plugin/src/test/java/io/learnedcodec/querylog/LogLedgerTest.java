// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sending a log again counts only what is new. */
class LogLedgerTest {
  @Test
  void theSameFileCountsNothingTheSecondTime() throws IOException {
    String log = Logs.searches("w", 0, 3000);

    Reading again = Reading.of(log).then(log.replace("\n", "\r\n"));

    assertEquals(Map.of(SkipReason.ALREADY_COUNTED, 3000L), again.skips());
    assertTrue(again.summary().holdsSearches());
  }

  @Test
  void aLastLineThatWasCutCountsOnceItIsWhole() throws IOException {
    String log = Logs.searches("w", 0, 3).replace("QTime=3", "QTime=345");
    for (int length = log.length() - 60; length <= log.length(); length++) {
      Reading cut = Reading.of(log.substring(0, length));

      assertEquals(3, cut.summary().searches() + cut.then(log).summary().searches());
    }
  }

  /** Cron sends the last three files of a log that grows and rolls, in any way it might. */
  @ParameterizedTest
  @ValueSource(strings = {"one by one", "newest first", "oldest first"})
  void aLogThatGrowsAndRollsCountsEachLineOnce(String how) throws IOException {
    Random random = new Random(how.hashCode());
    int perFile = 1500;
    List<String> counted = new ArrayList<>();
    Reading last = Reading.of("");
    int written = 0;
    for (int hour = 0; hour < 14; hour++) {
      written += 1 + random.nextInt(hour % 2 == 0 ? 20 : 2500);
      List<String> files = new ArrayList<>();
      for (int file = Math.max(written / perFile - 2, 0); file <= written / perFile; file++) {
        files.add(Logs.searches("w", file * perFile, Math.min(written, (file + 1) * perFile)));
      }
      if (!how.equals("oldest first")) {
        Collections.reverse(files);
      }
      for (String body : how.equals("one by one") ? files : List.of(String.join("", files))) {
        last = last.then(body);
        counted.addAll(last.queries());
      }
    }

    assertEquals(written, counted.size());
    assertEquals(written, Set.copyOf(counted).size());
  }

  @Test
  void overlappingTailsOfALogCountEachLineOnce() throws IOException {
    Reading reading = Reading.of(Logs.searches("w", 0, 3000));

    assertEquals(1000, reading.then(Logs.searches("w", 1234, 4000)).summary().searches());
    assertEquals(0, reading.then(Logs.searches("w", 0, 1234)).summary().searches());
  }

  @Test
  void anotherNodesLogOfTheSameTimesAndCoreIsNew() throws IOException {
    Reading reading = Reading.of(Logs.searches("w", 0, 2000));

    assertEquals(2000, reading.then(Logs.searches("v", 0, 2000)).summary().searches());
    String otherThread = Logs.searches("w", 0, 2000).replace("qtp77-21", "qtp77-22");
    assertEquals(2000, reading.then(otherThread).summary().searches());
  }

  @Test
  void equalLinesCountAsOftenAsTheyOccur() throws IOException {
    String line = Logs.search(0, "q=a");

    Reading three = Reading.of(line.repeat(3));
    Reading seven = three.then(line.repeat(7));

    assertEquals(3, three.summary().searches());
    assertEquals(4, seven.summary().searches());
    assertEquals(0, seven.then(line.repeat(7)).summary().searches());
  }

  @Test
  void aListIsKnownByItsStartAndNotByItsQueries() throws IOException {
    String list = "hat\ncap\nhat\n".repeat(1000);
    Reading reading = Reading.of(list);

    assertEquals(List.of("hat", "fez"), reading.then(list + "hat\nfez\n").queries());
    assertEquals(3001, reading.then("fez\n" + list).summary().searches());
  }

  @Test
  void aTableWithOtherCountsIsANewExport() throws IOException {
    Reading reading = Reading.of("query,count\nhat,5\ncap,2\n");

    assertEquals(0, reading.then("query;count\nhat;5\ncap;2\n").summary().searches());
    assertEquals(8, reading.then("query,count\nhat,5\ncap,3\n").summary().searches());
  }

  @Test
  void mergedLedgersKnowBothLogsAndMergingAgainAddsNothing() throws IOException {
    String first = Logs.searches("w", 0, 900);
    String second = Logs.searches("w", 5000, 5900);
    LogLedger other = Reading.of(second).summary().ledger();

    LogLedger both = Reading.of(first).summary().ledger().merge(other);

    assertEquals(both, both.merge(other));
    byte[] bytes = (second + first).getBytes(UTF_8);
    assertEquals(List.of(), Reading.of(bytes, ReadOptions.DEFAULTS, both).queries());
  }

  @Test
  void aFullLedgerForgetsWhatWasSentLongestAgo() throws IOException {
    String log = Logs.searches("w", 0, 10);
    List<LogLedger.Run> runs = new ArrayList<>(Reading.of(log).summary().ledger().runs());
    while (runs.size() < LogLedger.MAX_RUNS) {
      runs.add(new LogLedger.Run(runs.size(), 0, 0, 1, 0, 0));
    }
    LogLedger full = new LogLedger(runs, List.of());

    Reading resent = Reading.of(log.getBytes(UTF_8), ReadOptions.DEFAULTS, full);
    Reading more = resent.then(Logs.searches("v", 0, 3000));

    assertEquals(LogLedger.MAX_RUNS, more.summary().ledger().runs().size());
    assertEquals(List.of(), more.then(log).queries());
  }

  @Test
  void aCutOrChangedByteIsCaught() throws IOException {
    byte[] bytes = Reading.of(Logs.searches("w", 0, 3)).summary().ledger().toBytes();
    for (int i = 0; i < bytes.length; i++) {
      byte[] cut = Arrays.copyOf(bytes, i);
      byte[] changed = bytes.clone();
      changed[i] ^= 0x10;

      assertThrows(IOException.class, () -> LogLedger.fromBytes(cut));
      assertThrows(IOException.class, () -> LogLedger.fromBytes(changed));
    }
  }
}
