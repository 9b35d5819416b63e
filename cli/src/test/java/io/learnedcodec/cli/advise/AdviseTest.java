// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import io.learnedcodec.cli.CommandRun;
import io.learnedcodec.cli.ShopCore;
import io.learnedcodec.cli.report.Chromium;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * One run of {@code advise} on a live core, whose configuration and log are full of things that
 * must not take effect. Each of them points at the core's own folder, or at a socket that this test
 * owns.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AdviseTest {
  private static final String MARKUP = "<img/src=x/onerror=alert(1)>";

  private ShopCore shop;
  private ServerSocketChannel otherHost;
  private Map<Path, String> filesBefore;
  private Path temp;
  private Path page;
  private JsonNode report;

  @BeforeAll
  void advise(@TempDir Path folder) throws Exception {
    otherHost =
        ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    otherHost.configureBlocking(false);
    String host = "127.0.0.1:" + otherHost.socket().getLocalPort();
    shop = new ShopCore(folder.resolve("home"));
    configure(shop.folder().resolve("conf"), host);

    List<String> searches = new ArrayList<>();
    for (List<String> some : Lists.partition(shop.searches(200), 100)) {
      searches.addAll(awkwardSearches(host));
      searches.addAll(some);
    }
    Path log = ShopCore.writeLog(folder.resolve("solr.log"), searches);
    temp = Files.createDirectory(folder.resolve("temp"));
    page = folder.resolve("report.html");
    filesBefore = files(shop.folder());
    report =
        CommandRun.of(
                "advise",
                shop.folder(),
                log,
                "--json",
                "--time",
                "6s",
                "--temp",
                temp,
                "--report",
                page)
            .json();
  }

  @AfterAll
  void stop() throws IOException {
    shop.close();
    otherHost.close();
  }

  private void configure(Path conf, String host) throws IOException {
    insert(
        conf.resolve("solrconfig.xml"),
        "</config>",
        """
        <dataDir>HOME/data</dataDir>
        <requestHandler name="/replication" class="solr.ReplicationHandler"><lst name="follower">
          <str name="leaderUrl">http://HOST/solr/shop</str><str name="pollInterval">00:00:01</str>
        </lst></requestHandler>
        <requestHandler name="/everywhere" class="solr.SearchHandler">
          <lst name="invariants"><str name="shards">HOST/solr/shop</str></lst>
          <arr name="last-components"><str>spell</str></arr>
        </requestHandler>
        <searchComponent name="spell" class="solr.SpellCheckComponent"><lst name="spellchecker">
          <str name="field">body</str><str name="spellcheckIndexDir">HOME/spelling</str>
        </lst></searchComponent>
        <listener event="firstSearcher" class="solr.QuerySenderListener">
          <arr name="queries"><lst><str name="q">*:*</str><str name="shards">HOST/solr/shop</str></lst></arr>
        </listener>
        <updateRequestProcessorChain name="c"><processor class="com.example.OnlyForIndexing"/></updateRequestProcessorChain>
        """
            .replace("HOST", host)
            .replace("HOME", shop.folder().toString()));
    insert(
        conf.resolve("schema.xml"),
        "</schema>",
        "<fieldType name='money' class='solr.CurrencyFieldType' amountLongSuffix='_l' codeStrSuffix='_s'"
            + " providerClass='solr.OpenExchangeRatesOrgProvider' ratesFileLocation='http://"
            + host
            + "/'/>");
    Files.writeString(
        conf.resolve("solrcore.properties"), "dataDir=" + shop.folder().resolve("data"));
    Files.writeString(
        conf.resolve("configoverlay.json"),
        "{requestHandler: {'/added': {name: '/added', class: 'solr.SearchHandler', useParams: 'far',"
            + " defaults: {df: 'body', shards: '"
            + host
            + "/solr/shop'}}}}");
    Files.writeString(
        conf.resolve("params.json"), "{params: {far: {shards: '" + host + "/solr/shop'}}}");
  }

  private static void insert(Path file, String before, String text) throws IOException {
    Files.writeString(file, Files.readString(file).replace(before, text + before));
  }

  private static List<String> awkwardSearches(String host) {
    String shard = host + "/solr/shop";
    return List.of(
        "/select params={q=w1&shards=" + shard + "}",
        "/select params={q=w2&stream.url=http://" + host + "/}",
        "/select params={q={!join+method%3DcrossCollection+solrUrl%3Dhttp://"
            + host
            + "/solr+from%3Did+to%3Did}*:*}",
        // Hidden by a macro and an escape, these two are stopped inside Solr.
        "/select params={q={!join+method%3D${m}+zk${h}%3D"
            + host
            + "+fromIndex%3Dx+from%3Did+to%3Did}*:*&m=crossCollection&h=Host}",
        "/select params={q=w3&json={params:{'sh\\u0061rds':'" + shard + "'}}}",
        "/everywhere params={q=body:w4&spellcheck=true&spellcheck.build=true}",
        "/added params={q=w5}",
        "/stream params={q=x&expr=search(shop,zkHost%3D" + host + ")}",
        "/export params={q=*:*&fl=id&sort=id+asc}",
        "/debug/dump params={q=x&urlTemplate=http://" + host + "/}",
        "/select params={q={!term+f%3Dtag_s}" + MARKUP.replace("=", "%3D") + "}",
        "/select params={q={!terms+f%3Did}" + MARKUP.replace("=", "%3D") + ",p9}");
  }

  static Map<Path, String> files(Path folder) throws IOException {
    Map<Path, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.toList()) {
        // Closing a lock file would release the lock that the running core holds on it.
        boolean unread = Files.isDirectory(file) || file.endsWith("write.lock");
        files.put(
            file,
            Files.getLastModifiedTime(file)
                + (unread ? "" : " " + Hashing.sha256().hashBytes(Files.readAllBytes(file))));
      }
    }
    return files;
  }

  @Test
  void leavesTheOriginalAsItWasAndNoCopyBehind() throws IOException {
    assertEquals(filesBefore, files(shop.folder()));
    assertEquals(Set.of(temp), files(temp).keySet());
  }

  @Test
  void reachesNoOtherHostAndCountsWhatItDropped() throws IOException {
    assertNull(otherHost.accept());
    JsonNode dropped = report.path("dropped");
    assertEquals(
        4, dropped.path("parameters that would reach another host").asInt(), dropped::toString);
    assertEquals(
        4, dropped.path("searches that would reach another host").asInt(), dropped::toString);
    assertEquals(5, dropped.path(ConfigRules.REMOTE).asInt(), dropped::toString);
    assertEquals(1, dropped.path(ConfigRules.LISTENERS).asInt(), dropped::toString);
    assertEquals(
        2, dropped.path("requests to no search handler of this core").asInt(), dropped::toString);
    assertEquals(2, report.at("/answers/refused").asInt(), report.path("answers")::toString);
  }

  @Test
  void allCopiesHaveTheCoresSegmentsAndAnswerAlike() {
    assertEquals(ShopCore.SEGMENTS, report.at("/cost/segments").asInt());
    assertEquals(ShopCore.DOCS - ShopCore.DELETED, report.at("/cost/documents").asInt());
    assertTrue(report.at("/answers/identical").asInt() > 0);
    assertEquals(
        0, report.at("/answers/different").asInt() + report.at("/answers/unstable").asInt());
  }

  @Test
  void reportsEachKindOfSearchAndEachField() {
    assertTrue(
        report
            .path("kinds")
            .findValuesAsText("kind")
            .containsAll(
                List.of(
                    "edismax",
                    "get by id",
                    "match all, by place",
                    "/added terms",
                    "/everywhere terms")),
        report.path("kinds")::toString);
    assertEquals(
        Set.of("body", "id", "location", "price_i"),
        Set.copyOf(report.path("fields").findValuesAsText("field")));
    JsonNode body = report.at("/fields/0");
    assertEquals("body", body.path("field").asText());
    assertTrue(
        body.path("stepsLearned").asDouble() < body.path("stepsNoProfile").asDouble(),
        body::toString);
    double predicted = body.path("predicted").asDouble();
    assertTrue(0.2 < predicted && predicted < 0.8, body::toString);
    assertTrue(
        report
            .path("lookups")
            .findValuesAsText("kind")
            .containsAll(List.of("term in body", "exact point in price_i")));
    assertTrue(report.path("solrconfig").asText().contains("LearnedCodecFactory"));
  }

  @Test
  void theThreeStepsMultiplyToTheWholeGain() {
    double product = 1;
    for (String step : List.of("component", "codec", "learning")) {
      product *= report.at("/overall/" + step + "/ratio").asDouble();
    }
    assertEquals(report.at("/overall/speedup/ratio").asDouble(), product, 1e-6);
    assertTrue(report.path("solrconfig").asText().contains("LearnedSearchComponent"));
  }

  @Test
  void thePageEscapesQueryText() throws IOException {
    String html = Files.readString(page);
    assertFalse(html.contains("<img"));
    assertTrue(html.contains("&lt;img"));
    assertFalse(html.contains("NaN") || html.contains("Infinity"));
  }

  @Test
  void thePageFitsAWideAndANarrowBrowserAndLoadsNothing(@TempDir Path scratch) throws Exception {
    Optional<Chromium> chromium = Chromium.find();
    assumeTrue(chromium.isPresent(), "Chromium is not installed");
    JsonNode layouts = chromium.get().layOut(page, scratch);
    assertEquals(2, layouts.size());
    for (JsonNode layout : layouts) {
      assertEquals(0, layout.path("overflow").asInt());
      assertEquals(0, layout.path("foreign").asInt());
      assertEquals("[]", layout.path("clipped").toString());
      assertTrue(layout.path("code").toString().contains(MARKUP), layout::toString);
      for (String chart :
          List.of("Latency", "Gain by kind", "Rank and frequency", "Lookup cost", "query heat")) {
        assertTrue(layout.path("charts").toString().contains(chart), layout::toString);
      }
    }
  }
}
