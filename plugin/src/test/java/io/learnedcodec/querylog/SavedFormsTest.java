// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A file gives the same requests however it was saved, or a message that names the cause. */
class SavedFormsTest {
  private static final List<String> QUERIES = List.of("crème", "Straße", "5€");
  private static final String LIST = String.join("\n", QUERIES) + "\n";
  private static final String LOG =
      Logs.search(0, "q=crème") + Logs.search(1, "q=Straße") + Logs.search(2, "q=5€");
  private static final String TABLE = "Query,Count\ncrème,1\nStraße,1\n5€,1\n";

  static Stream<String> files() {
    return Stream.of(LIST, LOG, TABLE);
  }

  @ParameterizedTest
  @MethodSource("files")
  void encodingsLineBreaksAndCompressionChangeNothing(String text) throws IOException {
    for (String lineBreak : List.of("\n", "\r\n", "\r", "\n\n")) {
      String plain = text.replace("\n", lineBreak);
      String marked = "\ufeff" + plain;
      for (byte[] bytes :
          List.of(
              plain.strip().getBytes(UTF_8),
              marked.getBytes(UTF_8),
              marked.getBytes(UTF_16LE),
              marked.getBytes(UTF_16BE),
              plain.getBytes(UTF_16LE),
              plain.getBytes(UTF_16BE),
              marked.getBytes(Charset.forName("UTF-32LE")),
              plain.getBytes(Charset.forName("windows-1252")))) {
        assertEquals(QUERIES, Reading.of(bytes).queries());
        assertEquals(QUERIES, Reading.of(Logs.gzip(bytes)).queries());
      }
    }
  }

  @Test
  void filesJoinedWithCatAreAllReadWhetherCompressedOrNot() throws IOException {
    byte[] all =
        Logs.join(
            Logs.search(0, "q=a").getBytes(UTF_8),
            Logs.gzip(Logs.search(1, "q=b").getBytes(UTF_8)),
            Logs.gzip(Logs.search(2, "q=c").getBytes(UTF_8)),
            new byte[3000],
            ("\ufeff" + Logs.search(3, "q=d")).getBytes(UTF_8));

    assertEquals(List.of("a", "b", "c", "d"), Reading.of(all).queries());
  }

  @Test
  void aStreamThatTricklesIsReadWhole() throws IOException {
    byte[] member = Logs.gzip(LOG.replace("\n", "\r\n").getBytes(UTF_8));
    InputStream trickle =
        new ByteArrayInputStream(Logs.join(member, member)) {
          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            return super.read(bytes, offset, Math.min(length, 1));
          }
        };

    LogSummary summary = QueryLog.read(trickle, ReadOptions.DEFAULTS, LogLedger.EMPTY, r -> null);

    assertEquals(6, summary.searches());
    assertEquals(6, summary.lines());
  }

  @Test
  void stackTracesAndALastLineCutAnywhereLeaveTheRestAlone() throws IOException {
    String trace = "java.io.IOException: path=/x\n\tat a.B.c(B.java:1)\n\n";
    String last = Logs.search(3, "q=last");
    for (int length = 0; length < last.indexOf("QTime=") + 6; length++) {
      assertEquals(QUERIES, Reading.of(trace + LOG + trace + last.substring(0, length)).queries());
    }
  }

  @Test
  void gzipThatEndsEarlyGivesItsWholeLinesAndANote() throws IOException {
    List<String> words = IntStream.range(0, 2000).mapToObj(i -> "word" + i * 7919 + "x").toList();
    byte[] packed = Logs.gzip(String.join("\n", words).getBytes(UTF_8));

    Reading reading = Reading.of(Arrays.copyOf(packed, packed.length / 2));

    assertTrue(reading.queries().size() > 500);
    assertEquals(words.subList(0, reading.queries().size()), reading.queries());
    assertTrue(reading.summary().notes().get(0).contains("ends early"));
  }

  @Test
  void damagedGzipIsRefused() throws IOException {
    byte[] packed = Logs.gzip(LOG.getBytes(UTF_8));
    packed[packed.length - 6] ^= 1;

    assertRefused(packed, "damaged");
  }

  @Test
  void aGzipBombIsRefusedBeforeMuchOfItIsRead() throws IOException {
    byte[] member = Logs.gzip(new byte[8 << 20]);
    ByteArrayInputStream bomb =
        new ByteArrayInputStream(
            Logs.join(Collections.nCopies(500, member).toArray(byte[][]::new)));

    LogFormatException refusal =
        assertThrows(
            LogFormatException.class,
            () -> QueryLog.read(bomb, ReadOptions.DEFAULTS, LogLedger.EMPTY, r -> null));

    assertTrue(refusal.getMessage().contains("200 times"), refusal.getMessage());
    assertTrue(bomb.available() > 450 * member.length);
  }

  @Test
  void aLineOverOneMegabyteIsSkipped() throws IOException {
    String longest = "y".repeat(LineReader.MAX_LINE_BYTES);

    Reading reading =
        Reading.of("a\n" + longest + "\n" + longest + "y\n" + longest.repeat(5) + "\nb");

    assertEquals(List.of("a", longest, "b"), reading.queries());
    assertEquals(
        Map.of(SkipReason.TOO_LONG, new LogSummary.Skipped(2, 3)), reading.summary().skipped());
  }

  @Test
  void theGuessOfWindows1252IsNoted() throws IOException {
    LogSummary summary = Reading.of("tea\ncafé\n".getBytes(ISO_8859_1)).summary();

    assertTrue(summary.notes().get(0).startsWith("Line 2 is not UTF-8"), summary.notes().get(0));
  }

  @Test
  void aStrayByteDoesNotGarbleTheRestOfItsLine() throws IOException {
    Reading reading = Reading.of(Logs.join("crème brûlée ".getBytes(UTF_8), new byte[] {-1}));

    assertEquals(List.of("crème brûlée \ufffd"), reading.queries());
    assertTrue(reading.summary().notes().get(0).startsWith("Line 1 has stray bytes"));
  }

  @Test
  void aCutLineThatRunsIntoTheNextFileIsNoQuery() throws IOException {
    String cut = Logs.search(9, "q=cut").replaceAll("(?s)t}.*", "");

    assertEquals(QUERIES.subList(1, 3), Reading.of(cut + LOG).queries());
  }

  @Test
  void anotherCodePageIsNotGuessedButCanBeNamed() throws IOException {
    byte[] bytes = "ботинки\n".getBytes(Charset.forName("windows-1251"));
    ReadOptions named = ReadOptions.parse(Map.of("charset", "windows-1251")::get);

    assertTrue(Reading.of(bytes).summary().describeNoSearch().contains("name the charset"));
    assertEquals(List.of("ботинки"), Reading.of(bytes, named, LogLedger.EMPTY).queries());
  }

  @Test
  void otherKindsOfFileAreNamed() throws IOException {
    assertRefused("PK\3\4rest".getBytes(ISO_8859_1), "zip archive");
    assertRefused("\50\265\57\375rest".getBytes(ISO_8859_1), "zstd");
    assertRefused(Logs.gzip(Logs.gzip(LOG.getBytes(UTF_8))), "gzip twice");
    assertRefused("\177ELF\2\1\1\nab\1\2\n".getBytes(ISO_8859_1), "binary data");
    assertRefused("<?xml version=\"1.0\"?>\n<config/>".getBytes(UTF_8), "XML");
  }

  private static void assertRefused(byte[] bytes, String cause) {
    String message = assertThrows(LogFormatException.class, () -> Reading.of(bytes)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
