// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
  private static final Map<String, Long> COUNTS =
      Map.of("red shoes", 1234L, "hat", 56L, "1984", 7L);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "query,count\nred shoes,1234\nhat,56\n1984,7",
        "red shoes\t1234\nhat\t56\n1984\t7",
        "red shoes,1234\nhat,56\n1984,7",
        "1234;red shoes\n56;hat\n7;1984",
        "   1234 red shoes\n     56 hat\n      7 1984",
        "sep=;\nSuchbegriff;Anzahl\nred shoes;1.234\nhat;56\n1984;7",
        "Wort;Wie oft\nred shoes;1\u00a0234\nhat;56,00\n1984;7",
        "q|n\nred shoes|1'234\nhat|5.6E+01\n1984|7.0",
        "query,count\nred shoes,1,234\nhat,56\n1984,7",
        "red shoes,1,234\nhat,56\n1984,7",
        "\"Query\",\"Count\"\n\"red shoes\",\"1,234\"\n\"hat\",\"56\"\n\"1984\",\"7\"",
        "Query , Count,,\n\"red\nshoes\", 1234,,\n,,,\nhat,50,,\nhat,6\n1984,7,,",
        "Search terms,,\nMarch 2025,,\n,,\nRank,Search term,Searches\n1,red shoes,1234\n2,hat,56\n"
            + "3,1984,7\n,Total,1297",
        "# Site search\n# 2025-03-01 to 2025-03-31\n\nSearch Term,Results Pageviews / Search,"
            + "Total Unique Searches,% Search Exits\nred shoes,1.25,\"1,234\",3.5%\nhat,1.00,56,0%\n"
            + "1984,2.00,7,10%\n,1.30,\"1,297\",3%",
        "query,count\nred shoes,1\u202f234\nhat,\uff15\uff16\n1984,7",
        "Top searches\nred shoes\t1234\nhat\t56\n1984\t7",
        "query,count\nred shoes,1234\nquery,count\nhat,56\n1984,7",
        "query,count\nTotal,1297\nred shoes,1234\nhat,56\n1984,7",
        "2025-03-04\tred shoes\t1234\n2025-03-04\that\t56\n2025-03-05\t1984\t7"
      })
  void everyWayToWriteATableGivesItsCounts(String table) throws IOException {
    Reading reading = Reading.of(table);

    assertEquals(COUNTS, reading.counts());
    assertEquals(1297, reading.summary().searches());
    assertEquals(Set.of(LogShape.TABLE), reading.summary().shapes());
  }

  @Test
  void theZerosThatPadACellAreNoPartOfIt() throws IOException {
    assertEquals(
        COUNTS, Reading.of("query,count\nred shoes\0\0,1234\0\nhat,50\nhat,6\n1984,7").counts());
  }

  @Test
  void quotesAndDelimitersInQueriesSurvive() throws IOException {
    String table =
        "query,count\n\"\"\"a b\"\" c\",5\n\"x, y\",4\n24\" screen,3\n\"d e\" f,2\n7\",1";

    assertEquals(
        List.of("\"a b\" c", "x, y", "24\" screen", "\"d e\" f", "7\""),
        Reading.of(table).queries());
  }

  @Test
  void aColumnOfRowNumbersIsNoCount() throws IOException {
    Reading reading = Reading.of("1\ta\n2\tb\n3\tc\n");

    assertEquals(Map.of("a", 1L, "b", 1L, "c", 1L), reading.counts());
    assertEquals(
        List.of("Queries were read from column 2, and each row counts once."),
        reading.summary().notes());
  }

  @Test
  void aSingleColumnLosesItsHeadingAndItsQuotes() throws IOException {
    assertEquals(List.of("a, b", "c"), Reading.of("Query\n\"a, b\"\nc\n").queries());
  }

  @Test
  void aQueryForTotalIsNotATotal() throws IOException {
    assertEquals(
        Map.of("total", 9L, "a", 5L, "b", 1L), Reading.of("q,count\ntotal,9\na,5\nb,1").counts());
  }

  @Test
  void badRowsAreCountedWithTheirLines() throws IOException {
    Reading reading = Reading.of("query,count\na,5\nb,many\nc,-1\nd,4\ne,f,3\ng,2\nh,1\ncut");

    assertEquals(List.of("a", "d", "g", "h"), reading.queries());
    assertEquals(
        Map.of(
            SkipReason.HEADER, new LogSummary.Skipped(1, 1),
            SkipReason.BAD_COUNT, new LogSummary.Skipped(2, 3),
            SkipReason.BAD_ROW, new LogSummary.Skipped(2, 6)),
        reading.summary().skipped());
  }

  @Test
  void anAmbiguousTableIsRefusedUntilItsColumnsAreNamed() throws IOException {
    String table = "what,where,week1,week2\nhat,Oslo,5,6\ncap,Rome,3,4\n";

    assertRefused(table, Map.of(), "1 'what', 2 'where' holds the queries");
    assertRefused(table, Map.of("queryColumn", "what"), "3 'week1', 4 'week2' holds the counts");
    assertRefused(table, Map.of("queryColumn", "who"), "no column 'who'");
    assertEquals(
        Map.of("hat", 6L, "cap", 4L),
        Reading.of(table, Map.of("queryColumn", "WHAT", "countColumn", "4")).counts());
    assertEquals(
        Map.of("hat", 1L, "cap", 1L),
        Reading.of(table, Map.of("queryColumn", "1", "countColumn", "none")).counts());
  }

  @Test
  void aColumnOfCountsAloneIsNotAListOfNumericQueries() {
    assertRefused("Count\n12\n7\n3\n", Map.of(), "no column of queries");
  }

  @Test
  void aFractionIsRefusedBecauseItMakesSeparatorsAmbiguous() {
    assertRefused("query,count\na,1.234\nb,12.5\n", Map.of(), "Line 3 has the count '12.5'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "p:\"3,14,15\"",
        "place:[1,2 TO 3,4]",
        "p:[1,2,3 TO 4,5,6}",
        "{!terms f=id}1,2,3",
        "{!geofilt pt=1,2 d=5}",
        "_val_:recip(price,1,9,9)"
      })
  void commasInQuerySyntaxMakeNoTable(String query) throws IOException {
    assertEquals(Map.of(query, 3L), Reading.of((query + "\n").repeat(3)).counts());
  }

  @Test
  void aListThatLooksLikeATableCanBeReadAsAList() throws IOException {
    assertEquals(
        List.of("oslo, 1952", "rome, 1960"),
        Reading.of("oslo, 1952\nrome, 1960", Map.of("shape", "list")).queries());
  }

  private static void assertRefused(String table, Map<String, String> options, String cause) {
    String message =
        assertThrows(LogFormatException.class, () -> Reading.of(table, options)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
