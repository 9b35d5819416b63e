// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.CommandRun;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.apache.http.ssl.SSLContexts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a healthy Solr does not show: failures, slow refreshes, credentials and TLS. */
class RemoteCommandsTest {
  private static final String HEALTHY = "{'core':'a','enabled':true}";

  @TempDir Path folder;

  private static String refreshing(String core, String state) {
    return "{'core':'"
        + core
        + "','refresh':{'state':'"
        + state
        + "','reason':'disk full','segments':['_0','_1'],'bytes':2000,'segmentsDone':1}}";
  }

  @ParameterizedTest
  @CsvSource({
    "http://host:8983/solr/shop/, http://host:8983/solr/shop/admin/learned",
    "host:8983/solr/shop, http://host:8983/solr/shop/admin/learned",
    "https://host/solr/#/shop/query?q=a, https://host/solr/shop/admin/learned",
    "http://solr_1/solr/shop/admin/tuned, http://solr_1/solr/shop/admin/tuned"
  })
  void aCoresUrlLeadsToItsHandler(String typed, String handler) {
    assertEquals(handler, HandlerUrl.parse(typed).address());
  }

  @Test
  void aMistakeOnTheCommandLineGetsOneLineAndSendsNothing() throws IOException {
    try (FakeHandler solr = FakeHandler.plain()) {
      String url = solr.url();

      CommandRun.of("status").assertFails(2, "URL");
      CommandRun.of("status", url.replace("/shop", "")).assertFails(2, "not the URL of a core");
      CommandRun.of("status", url.replace("http:", "ftp:")).assertFails(2, "not the URL");
      CommandRun.of("train", url).assertFails(2, "FILE");
      CommandRun.of("train", url, folder.resolve("none")).assertFails(1, "no such file");
      CommandRun.of("refresh", "--min-gain", 10, url).assertFails(2, "from 0 to 1");
      CommandRun.of("refresh", "--max-mb", 0, url).assertFails(2, "above 0");
      CommandRun secret = CommandRun.of("status", url.replace("//", "//ann:hunter2@"));
      assertFalse(secret.assertFails(2, "SOLR_PASSWORD").err().contains("hunter2"));
      assertEquals(List.of(), solr.requests);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"logs", "train", "status", "refresh", "install", "uninstall"})
  void helpHasExitCodesAndAnExample(String command) {
    CommandRun.of(command, "--help")
        .assertPrints("Exit codes:", "Example:\n learned-codec " + command);
  }

  @Test
  void aReplicaThatIsDownIsNamedAndMakesTheResultPartial() throws IOException {
    try (FakeHandler solr = FakeHandler.plain()) {
      solr.replicas(HEALTHY, "{'core':'b','node':'n2','error':'down\\u001b[2J'}");

      CommandRun run =
          CommandRun.of("status", solr.url()).assertFails(3, "b on n2: down\\u001b[2J");
      assertTrue(run.out().contains("a: 0 segments"), run.out());
    }
  }

  @Test
  void statusNamesTheVersionOfEachReplicaThatTellsOne() throws IOException {
    try (FakeHandler solr = FakeHandler.plain()) {
      solr.replicas("{'core':'old','enabled':true}", "{'core':'new','version':'7.8.9'}");
      String output = CommandRun.of("status", solr.url()).output();
      assertTrue(output.matches("(?s).*old: [^\n]*\\s*new: .*Plugin version 7\\.8\\.9.*"), output);
    }
  }

  @Test
  void statusReadsTheCountsOfAnOlderPluginAndSaysWhenItIsOff() throws IOException {
    try (FakeHandler solr = FakeHandler.plain()) {
      solr.replicas(
          "{'core':'a','search':{'served':7,'passedOn':{'sort':2,'fewMatches':1}}}",
          "{'core':'b','search':{'served':1,'switchedOff':true,'difference':'9 hits, not 8'}}");

      CommandRun.of("status", solr.url())
          .assertPrints(
              "Served 7 of 10 searches",
              "has switched itself off: 9 hits, not 8",
              "searches passed on, lost gain sort 2 18% -",
              "searches passed on, harmless fewMatches 1 9% -");
    }
  }

  @Test
  void statusAddsUpTheReasonsOfAllReplicasAndWarnsOnlyOfLostGains() throws IOException {
    String replica =
        """
        {'core':'a','search':{'served':1,'servedMillis':10,'reasons':[
          {'reason':'fewMatches','count':89,'millis':20,'harmless':true},
          {'reason':'query','count':10,'millis':70,'harmless':false,'remedy':'Trust it.',
           'details':{'com.example.Rare':1,'com.example.Own':9}}]},
         'facets':{'served':1,'servedMillis':1,'reasons':[
          {'reason':'small','count':9,'millis':9,'harmless':true}]},
         'filters':{'reasons':[{'reason':'tooLittleTime','count':1,'millis':0.1,'harmless':false}]}}
        """;
    try (FakeHandler solr = FakeHandler.plain().replicas(replica, replica)) {
      CommandRun run =
          CommandRun.of("status", solr.url())
              .assertPrints(
                  "Served 1 of 100 searches, 1 of 10 facets",
                  "searches served 2 1% 10%",
                  "searches passed on, lost gain query 20 10% 70%",
                  "searches passed on, harmless fewMatches 178 89% 20%",
                  "Warning: 70% of the searches, by time, were passed on",
                  "query (com.example.Own, com.example.Rare): Trust it.");
      assertEquals(1, run.out().lines().filter(line -> line.contains("Warning")).count());
    }
  }

  @Test
  void statusSaysWhichComponentsAreAbsentDisplacedOrTheUsersOwn() throws IOException {
    try (FakeHandler solr = FakeHandler.plain()) {
      solr.replicas(
          """
          {'core':'a','components':[
            {'name':'query','state':'displaced','class':'com.example.Later','note':'Same name.'},
            {'name':'facet','state':'absent'},{'name':'facet_module','state':'absent'},
            {'name':'expand','state':'leftAlone','class':'com.example.Own','note':'It stays.'}]}
          """);

      CommandRun.of("status", solr.url())
          .assertPrints(
              "absent, so Solr's own code runs for facet, facet_module. 'learned-codec install'",
              "displaced, and the component query is com.example.Later. Same name.",
              "Note: the component expand is com.example.Own. It stays.");
    }
  }

  @Test
  void statusSaysWhatStillNeedsTheJarAndWhenNothingDoes() throws IOException {
    try (FakeHandler solr = FakeHandler.plain()) {
      solr.replicas("{'core':'a','enabled':false,'jarNeededBy':['2 segments'],'warnings':['odd']}");
      solr.answer(200, "{'jarRemovable':true,'replicas':[{'core':'a','enabled':false}]}");

      CommandRun.of("status", solr.url()).assertPrints("Needs the jar: 2 segments", "Warning: odd");
      CommandRun.of("status", solr.url()).assertPrints("No replica needs the jar");
    }
  }

  @Test
  void aRefreshIsFollowedUntilEveryReplicaHasEnded() throws IOException {
    try (FakeHandler solr = FakeHandler.plain()) {
      solr.replicas(
          refreshing("a", "running"), refreshing("b", "running"), refreshing("c", "running"));
      solr.replicas(refreshing("a", "running"), refreshing("b", "failed"), refreshing("c", "idle"));
      solr.replicas(refreshing("a", "done"), refreshing("b", "idle"), refreshing("c", "idle"));

      CommandRun run = CommandRun.of("refresh", "--json", "--max-mb", 5, solr.url());

      run.assertFails(3, "b: disk full; c: it was reloaded or restarted");
      JsonNode report = new ObjectMapper().readTree(run.out());
      assertEquals("done", report.at("/replicas/0/refresh/state").asText());
      assertFalse(report.path("complete").asBoolean(true));
      assertEquals(
          "POST /solr/shop/admin/learned?action=refresh&wt=json&dryRun=false&maxMB=5",
          solr.requests.get(0));
    }
  }

  @Test
  void statusSaysWhatIsMissingAndWhichCollectionItCovers() throws IOException {
    try (FakeHandler solr = FakeHandler.plain()) {
      solr.answer(
          200,
          "{'warning':'an alias','replicas':[{'core':'a','missing':['a line'],'notes':['a field']}]}");

      CommandRun.of("status", solr.url())
          .assertPrints("Warning: an alias", "Missing: a line", "Note: a field");
    }
  }

  @Test
  void aSingleCoreIsRefreshedAndFollowedAlone() throws IOException {
    try (FakeHandler solr = FakeHandler.plain()) {
      solr.replicas(refreshing("shop", "running")).replicas(refreshing("shop", "done"));

      CommandRun.of("refresh", "--single-core", solr.url()).assertPrints("rewrote 2 segments");
      assertEquals(
          2, solr.requests.stream().filter(sent -> sent.contains("distrib=false")).count());
    }
  }

  @Test
  void aSingleCoreOfACollectionIsFollowedByItsName() throws IOException {
    try (FakeHandler solr = FakeHandler.plain()) {
      solr.replicas(refreshing("b", "running"));
      solr.replicas(refreshing("a", "failed"), refreshing("b", "done"));

      CommandRun.of("refresh", "--single-core", solr.url()).assertPrints("rewrote 2 segments");
      assertFalse(solr.requests.get(1).contains("distrib"));
    }
  }

  @Test
  void aUserWhoMayNotReadTheStatusCanFollowARefresh() throws IOException {
    try (FakeHandler solr = FakeHandler.plain()) {
      solr.replicas(refreshing("a", "running")).answer(403, "<html>");
      solr.replicas("{'core':'a','warnings':['optimize'],'refresh':{'state':'done'}}");

      CommandRun.of("refresh", solr.url()).assertPrints("nothing to rewrite", "Warning: optimize");
      assertTrue(solr.requests.get(2).endsWith("follow=true"), solr.requests::toString);
    }
  }

  @Test
  void aRefreshNeedNotBeWaitedFor() throws IOException {
    try (FakeHandler solr = FakeHandler.plain()) {
      solr.replicas(refreshing("a", "running"));

      CommandRun.of("refresh", "--no-wait", solr.url()).assertPrints("running: 1 of 2 segments");
    }
  }

  @Test
  void trainGoesOnAfterARefusedFileAndNamesIt() throws IOException {
    Path first = Files.writeString(folder.resolve("a.csv"), "x");
    Path second = Files.writeString(folder.resolve("b.txt"), "y");
    try (FakeHandler solr = FakeHandler.plain()) {
      solr.replicas(HEALTHY).answer(400, "{'error':{'msg':'Cannot tell which'}}");
      solr.answer(200, "{'learned':1,'lines':1,'replicas':[" + HEALTHY + "]}");

      CommandRun run = CommandRun.of("train", "--from", "p,q", solr.url(), first, second);

      run.assertFails(3, "a.csv: Cannot tell which");
      assertTrue(run.out().startsWith("Learned 1 request"), run.out());
      assertTrue(solr.requests.get(2).contains("from=p%2Cq"), solr.requests.get(2));
    }
  }

  @Test
  void trainGoesOnAfterAFileThatWasRotatedAway() throws IOException {
    Path gone = Files.writeString(folder.resolve("solr.log.9"), "x");
    Path kept = Files.writeString(folder.resolve("solr.log"), "y");
    try (FakeHandler solr = FakeHandler.plain().beforeAnswering(() -> Files.deleteIfExists(gone))) {
      solr.replicas(HEALTHY).answer(200, "{'learned':1,'lines':1,'replicas':[" + HEALTHY + "]}");
      CommandRun run = CommandRun.of("train", solr.url(), gone, kept);
      run.assertFails(3, "solr.log.9: cannot be opened: no such file");
      assertTrue(run.out().startsWith("Learned 1 request"), run.out());
    }
  }

  @Test
  void eachKindOfFailureHasItsExitCode() throws IOException {
    try (FakeHandler solr = FakeHandler.plain()) {
      solr.answer(403, "no").answer(500, "{'error':{'msg':'broken'}}").answer(200, "{'other':1}");

      CommandRun.of("refresh", solr.url()).assertFails(5, "config-edit");
      CommandRun.of("status", solr.url()).assertFails(1, "500: broken");
      CommandRun.of("status", solr.url()).assertFails(1, "not as the LearnedHandler does");
    }
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    try (Socket notListening = new Socket();
        ServerSocket silent = new ServerSocket(0, 1, loopback)) {
      notListening.bind(new InetSocketAddress(loopback, 0));

      CommandRun.of(
              "status", "--timeout", "1s", "127.0.0.1:" + notListening.getLocalPort() + "/solr/a")
          .assertFails(4, "127.0.0.1");
      CommandRun.of("status", "--timeout", "1s", "127.0.0.1:" + silent.getLocalPort() + "/solr/a")
          .assertFails(4, "timed out");
    }
  }

  @Test
  void credentialsComeFromTheEnvironment() throws Exception {
    try (FakeHandler solr = FakeHandler.plain()) {
      solr.answer(401, "no").replicas(HEALTHY);

      CommandRun.forked(Map.of(), "", "status", solr.url()).assertFails(5, "set SOLR_USER");
      CommandRun.forked(
              Map.of("SOLR_USER", "ann", "SOLR_PASSWORD", "a:b"), "", "status", solr.url())
          .assertPrints("Nothing to refresh");

      assertEquals(List.of("null", "Basic YW5uOmE6Yg=="), solr.authorizations);
    }
    assertEquals(
        Map.of("Authorization", "Bearer t"),
        new Credentials(Map.of("SOLR_TOKEN", "t\n")).headers());
    assertEquals(Map.of(), new Credentials(Map.of("SOLR_USER", "solr")).headers());
    assertThrows(CliException.class, new Credentials(Map.of("SOLR_PASSWORD", "p"))::headers);
  }

  @Test
  void tlsNeedsATrustedCertificateAndCanPresentOne() throws Exception {
    char[] password = "secret".toCharArray();
    Path store = folder.resolve("keys.p12");
    List<String> keytool = new ArrayList<>();
    keytool.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    keytool.addAll(List.of("-genkeypair", "-alias", "k", "-keyalg", "EC", "-dname", "CN=test"));
    keytool.addAll(
        List.of("-ext", "san=ip:127.0.0.1", "-storepass", "secret", "-keystore", "" + store));
    assertEquals(0, new ProcessBuilder(keytool).start().waitFor());
    KeyStore keys = KeyStore.getInstance(store.toFile(), password);
    String certificate =
        Base64.getMimeEncoder().encodeToString(keys.getCertificate("k").getEncoded());
    Path pem =
        Files.writeString(
            folder.resolve("ca.pem"),
            "-----BEGIN CERTIFICATE-----\n" + certificate + "\n-----END CERTIFICATE-----\n");
    SSLContext tls =
        SSLContexts.custom().loadKeyMaterial(keys, password).loadTrustMaterial(keys, null).build();

    try (FakeHandler solr = FakeHandler.secure(tls, false).replicas(HEALTHY)) {
      CommandRun.of("status", solr.url()).assertFails(4, "--ca-cert");
      CommandRun.of("status", "--ca-cert", store, solr.url()).assertFails(1, "not a PEM file");
      CommandRun.of("status", "--ca-cert", pem, solr.url()).assertPrints("Nothing to refresh");
    }
    try (FakeHandler solr = FakeHandler.secure(tls, true).replicas(HEALTHY)) {
      Object[] withKey = {"status", "--ca-cert", pem, "--key-store", store, solr.url()};

      CommandRun.of("status", "--ca-cert", pem, solr.url()).assertFails(4, "127.0.0.1");
      CommandRun.forked(Map.of(), "", withKey).assertFails(1, "SOLR_KEY_STORE_PASSWORD");
      CommandRun.forked(Map.of("SOLR_KEY_STORE_PASSWORD", "secret"), "", withKey)
          .assertPrints("Nothing to refresh");
    }
  }
}
