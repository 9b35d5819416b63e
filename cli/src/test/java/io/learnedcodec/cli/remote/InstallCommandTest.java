// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.cli.CommandRun;
import io.learnedcodec.solr.InstallCheck;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** How {@code install} and {@code uninstall} meet answers that a healthy Solr does not give. */
class InstallCommandTest {
  private static final String READY = InstallCheck.ANSWER + "{\\'version\\':\\'9.9.9\\'}";

  /** A standalone Solr that has been asked for its mode and then for this configuration. */
  private static FakeHandler coreWith(String config) throws IOException {
    return FakeHandler.plain()
        .answer(200, "{'mode':'std'}")
        .answer(200, "{'config':" + config + "}");
  }

  private static String errors(String... messages) {
    return Stream.of(messages)
        .map(message -> "{'errorMessages':['" + message + "']}")
        .collect(Collectors.joining(",", "{'error':{'msg':'errors','details':[", "]}}"));
  }

  private static long posts(FakeHandler solr) {
    return solr.requests.stream().filter(request -> request.startsWith("POST")).count();
  }

  private static void assertStopsAfterTheCheck(int status, String answer, String finding)
      throws IOException {
    try (FakeHandler solr = coreWith("{}").answer(status, answer)) {
      CommandRun run =
          CommandRun.of("install", "--force", solr.url()).assertFails(1, "nothing was changed");
      assertTrue(run.out().contains(finding), run.out());
      assertEquals(1, posts(solr));
    }
  }

  @Test
  void aJarThatIsAbsentOldOrWrongIsToldApartAndStopsIt() throws IOException {
    String absent = "Error loading class x";
    String wrong = InstallCheck.ANSWER + "{\\'problem\\':\\'It is for Lucene 10.\\'}";
    assertStopsAfterTheCheck(400, errors(absent, absent), "does not have the jar");
    assertStopsAfterTheCheck(400, errors(absent), "has an older release");
    assertStopsAfterTheCheck(400, errors(wrong), "It is for Lucene 10.");
    assertStopsAfterTheCheck(500, "{'error':{'msg':'a newer Java'}}", "a newer Java");
  }

  @Test
  void aChangeThatSolrCannotReloadWithIsTakenBack() throws IOException {
    try (FakeHandler solr = coreWith("{}").answer(400, errors(READY))) {
      solr.answer(500, "{'error':{'msg':'Unable to reload core'}}").answer(200, "{}");

      CommandRun.of("install", solr.url())
          .assertFails(1, "(Unable to reload core); the change was taken back");
      assertEquals(3, posts(solr));
    }
  }

  @Test
  void aClosedConfigApiIsNotTakenForWrongCredentials() throws IOException {
    try (FakeHandler solr = coreWith("{}")) {
      solr.answer(403, "{'error':{'msg':' solrconfig editing is not enabled due to a flag'}}");

      CommandRun.of("install", solr.url()).assertFails(1, "edit solrconfig.xml instead");
    }
  }

  @Test
  void aLeaderThatWouldSendTheChangeToItsFollowersNeedsForce() throws IOException {
    String leader =
        "{'requestHandler':{'/replication':{'leader':{'confFiles':'a.txt,configoverlay.json'}}}}";
    try (FakeHandler solr = coreWith(leader).answer(400, errors(READY))) {
      CommandRun.of("install", solr.url()).assertFails(1, "its followers");
      assertEquals(1, posts(solr));
    }
  }

  @Test
  void aComponentThatAHandlerListsIsNotRemoved() throws IOException {
    String config =
        "{'searchComponent':{'learned':{'class':'io.learnedcodec.solr.LearnedSearchComponent'}},"
            + "'requestHandler':{'/select':{'last-components':['learned']}}}";
    try (FakeHandler solr = coreWith(config)) {
      CommandRun.of("uninstall", solr.url()).assertFails(1, "lists the component learned");
      assertEquals(0, posts(solr));
    }
  }

  @Test
  void anAliasOfSeveralCollectionsIsRefused() throws IOException {
    try (FakeHandler solr = FakeHandler.plain().answer(200, "{'mode':'solrcloud'}")) {
      solr.answer(200, "{'cluster':{'collections':{'a':{},'b':{}},'aliases':{'shop':'a,b'}}}");

      CommandRun.of("install", solr.url()).assertFails(1, "run this for each of a,b");
    }
  }
}
