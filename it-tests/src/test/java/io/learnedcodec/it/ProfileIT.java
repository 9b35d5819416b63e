// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static io.learnedcodec.it.harness.Json.assertContains;
import static io.learnedcodec.it.harness.Json.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.it.harness.Await;
import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.Corpus;
import io.learnedcodec.it.harness.IndexFiles;
import io.learnedcodec.it.harness.SharedNode;
import io.learnedcodec.node.SolrHttp;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Training, moving and losing a core's profile. */
@ExtendWith(SharedNode.Resolver.class)
class ProfileIT {
  private final SharedNode node;
  private final SolrHttp http;
  private final Core core;

  ProfileIT(SharedNode node) throws IOException {
    this.node = node;
    this.http = node.process().http();
    this.core = node.newCore(Config.learned());
  }

  @AfterEach
  void unload() throws IOException {
    core.unload();
  }

  @Test
  void theProfileAndItsLedgerSurviveReloadAndClose() throws IOException {
    assertEquals(100, core.train("w1", "w2").get("learned").asInt());
    String profile = core.profileId();

    core.reload();
    assertEquals(profile, core.profileId());
    core.unload();
    core.load();
    assertEquals(0, core.train("w1", "w2").get("learned").asInt());
    assertEquals(profile, core.profileId());
  }

  @Test
  void anExportCanBeImportedElsewhereAndAResetForgets() throws IOException {
    Core other = node.newCore(Config.learned());
    other.train("w7");
    core.train("w1");
    assertEquals(0, core.weightOf("body", "w7"), "two cores share nothing");

    byte[] exported = core.export();
    other.upload("profile", exported);
    assertArrayEquals(exported, other.export());

    assertEquals("none", core.post("reset").at("/profile/id").asText());
    core.reload();
    assertEquals(0, core.weightOf("body", "w1"));
    assertTrue(other.weightOf("body", "w1") > 0);
    assertEquals(50, core.train("w1").get("learned").asInt());
  }

  @Test
  void badRequestsAreRefusedAndChangeNothing() throws IOException {
    String profile = core.train("w1").at("/profile/id").asText();
    byte[] cut = Arrays.copyOf(core.export(), 40);
    String handler = core.handler();

    for (String action : List.of("train", "refresh", "reset")) {
      assertRefused(400, "Use POST", () -> http.get(handler, "action", action));
    }
    assertRefused(400, "Known are: status", () -> core.post("rest"));
    assertRefused(400, "Unknown parameter 'dryrun'", () -> core.refresh("dryrun", "true"));
    assertRefused(400, "true or false", () -> core.refresh("dryRun", "perhaps"));
    assertRefused(400, "'maxMB' must be a number", () -> core.refresh("maxMB", "-1"));
    assertRefused(400, "Unknown parameter 'distrib'", () -> core.post("reset", "distrib", "false"));
    assertRefused(400, "not a profile", () -> core.upload("profile", cut));
    assertRefused(400, "not a profile", () -> core.upload("profile", new byte[0]));
    assertRefused(400, "", () -> core.upload("train", new byte[0]));
    assertEquals(profile, core.profileId());
  }

  @Test
  void aFileNamedInTheRequestIsNotOpened(@TempDir Path folder) throws IOException {
    Path log = Files.writeString(folder.resolve("solr.log"), Corpus.logOf("w1"));
    assertRefused(400, "stream.file", () -> core.post("train", "stream.file", log.toString()));
    assertEquals("none", core.profileId());
  }

  @Test
  void aLogSentAsAFormFailsReadablyAndIsNotLogged() throws IOException {
    byte[] log = Corpus.logOf("w1", "private&x=${macro}").getBytes(UTF_8);
    String form = "application/x-www-form-urlencoded";
    assertRefused(
        400,
        "-H 'Content-Type: application/octet-stream'",
        () -> http.post(core.handler(), form, new ByteArrayInputStream(log), "action", "train"));
    assertFalse(Files.readString(node.process().logFile()).contains("body:private"));
  }

  @Test
  void aLogCanBeAMultipartUpload() throws IOException {
    String upload =
        "--edge\r\nContent-Disposition: form-data; name=log; filename=solr.log\r\n\r\n"
            + Corpus.logOf("w1")
            + "\r\n--edge--\r\n";
    InputStream body = new ByteArrayInputStream(upload.getBytes(UTF_8));
    JsonNode trained =
        http.post(core.handler(), "multipart/form-data; boundary=edge", body, "action", "train");
    assertEquals(50, trained.get("learned").asInt());
  }

  @Test
  void aDamagedProfileIsSetAsideAndStopsNothing() throws IOException {
    core.train("w1");
    core.addSegments(0, Corpus.SIZE, 2);
    core.unload();
    IndexFiles.flipMiddleByte(core.profileFile());
    byte[] damaged = Files.readAllBytes(core.profileFile());
    core.load();

    assertContains("learned.profile.corrupt", core.replica().get("warnings"));
    assertArrayEquals(damaged, Files.readAllBytes(core.data().resolve("learned.profile.corrupt")));
    core.mergeFully();
    assertEquals(List.of("none"), core.segments("profile"));
    core.assertAnswersAs(node.stock());

    core.train("w1");
    assertEquals(0, core.replica().get("warnings").size());
  }

  @Test
  void aMissingProfileIsAWarning() throws Exception {
    core.train("w1");
    core.addSegments(0, Corpus.SIZE, 1);
    core.unload();
    Files.delete(core.profileFile());
    core.load();

    Await.passes(() -> assertContains("is missing", core.replica().get("warnings")));
    core.assertAnswersAs(node.stock());
  }

  @Test
  void aRestoredIndexIsAWarningAtOnce() throws Exception {
    Core source = node.newCore(Config.learned());
    source.train("w1");
    source.addSegments(0, 100, 1);
    String folder = source.data().toString();
    assertEquals(0, core.replica().get("warnings").size());

    source.get("/replication", "command", "backup", "name", "b", "location", folder);
    Await.passes(
        () ->
            assertContains(
                "success", source.get("/replication", "command", "details").at("/details/backup")));
    core.get("/replication", "command", "restore", "name", "b", "location", folder);
    Await.until("the index is back", () -> core.count("*:*") == 100);
    assertContains("is missing", core.replica().get("warnings"));
  }

  @Test
  void aRebuiltCoreThatIsSwappedInTakesTheProfileOfItsName() throws IOException {
    String profile = core.train("w1").at("/profile/id").asText();
    Core rebuilt = node.newCore(Config.learned());
    administer("action=SWAP&core=" + core.name() + "&other=" + rebuilt.name());
    rebuilt.unload();

    assertEquals(profile, core.profileId());
    assertEquals(0, core.train("w1").get("learned").asInt(), "and the logs that it has counted");
  }

  @Test
  void aCoreWithAProfileOfItsOwnKeepsItInASwap() throws IOException {
    String old = core.train("w1").at("/profile/id").asText();
    Core rebuilt = node.newCore(Config.learned());
    String own = rebuilt.train("w2").at("/profile/id").asText();
    administer("action=SWAP&core=" + core.name() + "&other=" + rebuilt.name());

    assertEquals(List.of(own, old), List.of(core.profileId(), rebuilt.profileId()));
  }

  @Test
  void aCoreThatTakesTheNameOfAnUnloadedOneWarns() throws IOException {
    core.train("w1");
    Core rebuilt = node.newCore(Config.learned());
    core.unload();
    administer("action=RENAME&core=" + rebuilt.name() + "&other=" + core.name());

    assertContains("before had a profile", core.replica().get("warnings"));
  }

  private void administer(String query) throws IOException {
    http.get("/admin/cores", query.split("[&=]", -1));
  }

  @Test
  void aTrainingThatCannotBeSavedChangesNothingAndCanBeRepeated() throws IOException {
    String profile = core.train("w1").at("/profile/id").asText();
    Path obstacle = Files.createDirectories(core.data().resolve("learned.profile.tmp/inside"));

    assertRefused(500, "Cannot save the profile", () -> core.train("w2"));
    assertEquals(profile, core.profileId());

    IOUtils.rm(obstacle.getParent());
    assertEquals(50, core.train("w2").get("learned").asInt());
  }
}
