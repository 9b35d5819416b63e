// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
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
    follower.assertAnswersAs(node.stock());
    follower.unload();
  }
}
