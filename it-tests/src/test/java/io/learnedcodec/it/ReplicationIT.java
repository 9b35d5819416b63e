// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static io.learnedcodec.it.harness.Json.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.learnedcodec.it.harness.Await;
import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.FaultyMergeScheduler;
import io.learnedcodec.it.harness.SharedNode;
import java.io.Closeable;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A leader and a follower, without SolrCloud. */
@ExtendWith(SharedNode.Resolver.class)
class ReplicationIT {
  private static final String FOLLOWER =
      """
      <requestHandler name="/replication" class="solr.ReplicationHandler">
        <lst name="follower">
          <str name="leaderUrl">%s/%s</str>
          <str name="pollInterval">00:00:01</str>
        </lst>
      </requestHandler>
      """;

  private static final String AFTER_OPTIMIZE =
      """
      <requestHandler name="/replication" class="solr.ReplicationHandler">
        <lst name="leader"><str name="replicateAfter">optimize</str></lst>
      </requestHandler>
      """;

  @Test
  void aFollowerGetsTheLeadersLayoutAndItsWayOut(SharedNode node) throws Exception {
    Core leader = node.coreOverStockSegments(2, Config.learned());
    String following = FOLLOWER.formatted(node.process().url(), leader.name());
    Core follower = node.newCore(Config.learned().withComponent(1).with(following));
    Await.passes(() -> follower.assertAnswersAs(node.stock()));
    assertEquals("skipped", follower.refresh().at("/replicas/0/refresh/state").asText());
    assertEquals(List.of("false", "false"), follower.segments("learned"));

    follower.get("/live", "q", "body:w123");
    String profile = leader.upload("profile", follower.export()).at("/profile/id").asText();
    assertNotEquals("none", profile);
    leader.refresh();
    Await.passes(() -> assertEquals(List.of(profile, profile), follower.segments("profile")));
    follower.assertAnswersAs(node.stock());

    Config leaving = Config.learned().withCodec(Config.DISABLED);
    leader.reload(leaving);
    follower.reload(leaving.with(following));
    assertFalse(follower.status().get("jarRemovable").asBoolean());
    leader.refresh();
    Await.until("the follower is stock", () -> follower.status().get("jarRemovable").asBoolean());
    Await.until("the leader is too", () -> leader.status().get("jarRemovable").asBoolean());
    follower.assertAnswersAs(node.stock());
    follower.unload();
  }

  @Test
  void whatAClosingWriterCommitsOfARefreshReachesTheFollower(SharedNode node) throws Exception {
    Core leader = node.newCore(Config.learned());
    leader.addSegments(0, 100, 1);
    Core follower = follow(leader, node);
    String automatic =
        Config.SYNC_EVERY_SECOND
            + "<int name='autoRefreshMBPerDay'>9</int><int name='minGain'>0</int>";
    leader.reload(Config.learned().withHandler(automatic));
    // With this pending, the automatic refresh leaves its segment uncommitted.
    leader.update(Map.of("delete", "d1"));
    String profile = leader.train("w1", "w23").at("/profile/id").asText();
    Await.passes(
        () -> assertEquals("done", leader.status().at("/replicas/0/refresh/state").asText()));

    leader.reload(Config.learned());
    Await.passes(() -> assertEquals(List.of(profile), follower.segments("profile")));
    follower.unload();
  }

  @Test
  void aReloadAbortsTheRewriteAndTheNextRefreshReachesTheFollower(SharedNode node)
      throws Exception {
    Core leader = node.newCore(Config.learned());
    leader.addSegments(0, 100, 1);
    Core follower = follow(leader, node);
    leader.reload(Config.learned().withCodec(Config.DISABLED));
    Closeable hold = FaultyMergeScheduler.hold(node.process().home());
    try (hold) {
      leader.post("refresh");
      FaultyMergeScheduler.awaitHeld(node.process().home());
      Await.returns(leader::reload);
    }
    assertEquals(List.of("true"), leader.segments("learned"));

    leader.refresh();
    Await.passes(() -> assertEquals(List.of("false"), follower.segments("learned")));
    follower.unload();
  }

  @Test
  void aRefreshWithNothingToRewriteAnnouncesAClosingWritersCommit(SharedNode node)
      throws Exception {
    Core leader = node.newCore(Config.learned());
    leader.addSegments(0, 100, 1);
    Core follower = follow(leader, node);
    leader.add(100, 110);
    leader.reload();

    assertEquals(0, leader.refresh().at("/replicas/0/refresh/segments").size());
    Await.passes(() -> assertEquals(110, follower.count("*:*")));
    follower.unload();
  }

  @Test
  void aLeaderThatReplicatesAfterOptimizeSaysSoUntilOneComes(SharedNode node) throws Exception {
    Core leader = node.newCore(Config.learned().with(AFTER_OPTIMIZE));
    leader.addSegments(0, 100, 2);
    leader.update(List.of(), "optimize", "true");
    Core follower = follow(leader, node);
    assertEquals(0, leader.replica().get("warnings").size());

    String profile = leader.train("w1").at("/profile/id").asText();
    assertContains(
        "replicateAfter=optimize", leader.refresh("minGain", "0").at("/replicas/0/warnings"));
    assertContains("replicateAfter=optimize", leader.replica().get("warnings"));

    leader.update(List.of(), "optimize", "true");
    Await.passes(() -> assertEquals(List.of(profile, profile), follower.segments("profile")));
    assertEquals(0, leader.replica().get("warnings").size());
    follower.unload();
  }

  /** A follower that has caught up. */
  private static Core follow(Core leader, SharedNode node) throws Exception {
    Core follower =
        node.newCore(
            Config.learned().with(FOLLOWER.formatted(node.process().url(), leader.name())));
    Await.passes(() -> assertEquals(leader.count("*:*"), follower.count("*:*")));
    return follower;
  }
}
