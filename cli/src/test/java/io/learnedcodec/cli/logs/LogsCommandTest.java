// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.logs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.learnedcodec.cli.CommandRun;
import java.io.IOException;
import java.io.OutputStream;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogsCommandTest {
  @TempDir Path folder;

  private static String line(int second, String core, String path, String params, int status) {
    return String.format(
        Locale.ROOT,
        "2025-03-04 10:00:%02d.000 INFO  (qtp1-2) [ x:%s] o.a.s.c.S.Request webapp=/solr path=%s"
            + " params={%s} status=%d QTime=1\n",
        second,
        core,
        path,
        params,
        status);
  }

  private static String log() {
    return line(1, "shop", "/select", "q=red+hat", 0)
        + line(2, "shop", "/browse", "q=red+hat", 0)
        + line(3, "books", "/get", "id=7", 0)
        + line(4, "shop", "/select", "q=(", 400)
        + line(5, "shop", "/select", "rows=0", 0);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void showsTheShapeTimesCoresHandlersQueriesAndSkips() throws IOException {
    CommandRun.of("logs", write("solr.log", log()))
        .assertPrints(
            "3 searches in 5 lines (solr.log)",
            "From 2025-03-04T10:00:01Z to 2025-03-04T10:00:05Z",
            "shop 2\n books 1",
            "/browse 1",
            "red hat 2\n id=7 1",
            "failed request line 4 1");
  }

  @Test
  void jsonHasTheSameFigures() throws IOException {
    Path file = write("solr.log", log());

    JsonNode report = CommandRun.of("logs", "--json", "--from", "shop", "--top", 1, file).json();

    assertEquals(2, report.path("searches").asInt());
    assertEquals("{\"shop\":2}", report.path("cores").toString());
    assertEquals("[{\"query\":\"red hat\",\"count\":2}]", report.path("topQueries").toString());
    assertEquals("{\"failed\":1,\"otherCore\":1,\"noQuery\":1}", report.path("skipped").toString());
    assertEquals(3, report.at("/examples/otherCore/line").asInt());
  }

  @Test
  void aFolderOfSolrsLogsCountsEachSearchOnce() throws IOException {
    write("solr.log", log());
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("solr.log.1.gz")))) {
      out.write(line(0, "shop", "/select", "q=cap", 0).getBytes(UTF_8));
    }
    write("solr_slow_requests.log", log().replace("Request ", "SlowRequest slow: "));
    write(
        "2025_03_04.request.log",
        "::1 - - [04/Mar/2025:10:00:03 +0000] \"GET /solr/books/get?id=7 HTTP/1.1\" 200 1\n");
    write("solr_gc.log", "[0.004s] Using G1\n");
    write("solr-8983-console.log", "Starting Solr\n");
    write(".hidden", "not a query\n");

    CommandRun.of("logs", folder).assertPrints("4 searches in 14 lines", "solr_gc.log: No search");
  }

  @Test
  void theLogsThatRepeatABusyNodesSolrLogAddOnlyWhatItLacks() throws IOException {
    StringBuilder main = new StringBuilder();
    StringBuilder access = new StringBuilder(access(1, "older", 200) + access(9, "cached", 304));
    for (int i = 0; i < 20_000; i++) {
      main.append(line(5 + i / 1000, "shop", "/select", "q=w" + i, 0));
      access.append(access(5 + i / 1000, "w" + i, 200));
    }
    write("solr.log", main.toString());
    write("solr_slow_requests.log", main.toString().replace("Request ", "SlowRequest slow: "));
    write("solr-8983-console.log", main.toString().replace("(qtp1-2)", "-"));
    write("2025_03_04.request.log", access.toString());
    write("solr_gc_log_20250304_1000", "Heap\n");
    write("jvm_crash_77.log", "Registers\n");
    write("solr_oom_killer-8983-2025-03-04_10_00_00.log", "Killed process 77\n");
    write("solr-1741082400-pid77.hprof", "JAVA PROFILE 1.0.2\n");

    assertEquals(20_002, CommandRun.of("logs", "--json", folder).json().path("searches").asInt());
  }

  @Test
  void otherFilesAmongLogsAreLeftOutAndNamed() throws IOException {
    write("solr.log", log());
    write("todo", "rotate weekly\n");
    Path readme = write("README.txt", "logs\n");
    write("log4j.properties", "log4j.rootLogger=INFO\n");
    write("heap.hprof", "JAVA PROFILE 1.0.2\n");
    write("top-queries.txt", "cap\n");

    CommandRun.of("logs", folder)
        .assertPrints(
            "4 searches",
            "Left out " + folder.resolve("todo") + ": No search",
            "README.txt: No search",
            "log4j.properties: No search",
            "heap.hprof: Hidden files, heap dumps",
            "top-queries.txt: Each line was read as one query.",
            "--shape");
    CommandRun.of("logs", readme).assertFails(1, "--shape");
    CommandRun.of("logs", "--shape", "list", readme).assertPrints("1 search");
    CommandRun.of("logs", folder.resolve("todo")).assertPrints("1 search");
  }

  @Test
  void aFolderWithoutLogsMayHoldListsOfAnyName() throws IOException {
    write("monday.txt", "hat\n");
    write("tuesday.txt", "cap\nfez\n");

    CommandRun.of("logs", folder).assertPrints("3 searches");
  }

  private static String access(int second, String query, int status) {
    return String.format(
        Locale.ROOT,
        "::1 - - [04/Mar/2025:10:00:%02d +0000] \"GET /solr/alias/select?q=%s HTTP/1.1\" %d 1\n",
        second,
        query,
        status);
  }

  @Test
  void aFileThatCannotBeOpenedIsNamedAndTheOthersAreRead() throws IOException {
    // Unlike a file without permissions, a socket cannot be opened by root either.
    Path socket = folder.resolve("a.log");
    try (ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      channel.bind(UnixDomainSocketAddress.of(socket));

      CommandRun run = CommandRun.of("logs", socket, write("b.log", log()));

      run.assertFails(1, "a.log: cannot be opened");
      assertTrue(run.out().startsWith("3 searches"), run.out());
    }
  }

  @Test
  void aDashIsStandardInput() throws Exception {
    CommandRun.forked(Map.of(), log(), "logs", "-").assertPrints("3 searches in 5 lines");
  }

  @Test
  void logTextCannotSteerTheTerminal() throws IOException {
    Path file = write("a.log", line(1, "x\033c", "/\u009b2J", "q=%1b[2J%0d\u202eevil", 0));

    CommandRun text = CommandRun.of("logs", file).assertPrints("\\u001b[2J\\u000d\\u202eevil");
    CommandRun json = CommandRun.of("logs", "--json", file);

    assertTrue((text.out() + json.out()).matches("[ -~\n]+"));
    assertEquals("\033[2J\r\u202eevil", json.json().at("/topQueries/0/query").asText());
  }

  @Test
  void aLogWithoutASearchIsAnErrorThatSaysWhatItHolds() throws IOException {
    Path file = write("a.log", line(1, "shop", "/admin/ping", "", 0));

    CommandRun.of("logs", file).assertFails(1, "No search found in 1 line: 1 x admin call");
    CommandRun json = CommandRun.of("logs", "--json", file).assertFails(1, "No search");
    assertEquals(0, new ObjectMapper().readTree(json.out()).path("searches").asInt(-1));
  }

  @Test
  void anUnreadableFileAmongGoodOnesIsNamedAndFailsTheCommand() throws IOException {
    CommandRun run = CommandRun.of("logs", write("a.log", log()), write("b.zip", "PK\3\4"));

    run.assertFails(1, "b.zip: The input is a zip archive");
    assertTrue(run.out().startsWith("3 searches"), run.out());
  }

  @Test
  void aMistakeGetsOneLine() throws IOException {
    CommandRun.of("logs", folder).assertFails(1, "holds no files");
    Path table = write("t.csv", "a,b,n\nhat,Oslo,5\ncap,Rome,3\n");

    CommandRun.of("logs").assertFails(2, "FILE");
    CommandRun.of("logs", folder.resolve("none")).assertFails(1, "no such file");
    CommandRun.of("logs", "--charset", "x", table).assertFails(2, "Unknown charset 'x'");
    CommandRun.of("logs", "--param", "qf", table).assertFails(2, "NAME=VALUE");
    CommandRun.of("logs", "--top", -1, table).assertFails(2, "--top");
    CommandRun.of("logs", table).assertFails(1, "--query-column");
    CommandRun.of("logs", "--query-column", "a", table).assertPrints("8 searches", "hat 5");
  }
}
