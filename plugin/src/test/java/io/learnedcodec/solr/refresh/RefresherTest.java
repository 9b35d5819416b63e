// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.refresh;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.learnedcodec.solr.config.ConfigLines;
import io.learnedcodec.solr.profiles.LearnedCore;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.solr.client.solrj.embedded.EmbeddedSolrServer;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.core.SolrCore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class RefresherTest {
  @Test
  @Timeout(300)
  void aRefreshThatComesTooLateToJoinMakesItsOwnCommit(@TempDir Path home) throws Exception {
    try (EmbeddedSolrServer solr = start(home);
        SolrCore core = solr.getCoreContainer().getCore("shop")) {
      solr.add(new SolrInputDocument("id", "pending"));
      IndexSurvey survey = new IndexSurvey(core, LearnedCore.of(core));
      Refresher refresher = new Refresher(core, survey, false);
      FutureTask<RefreshProgress> asked =
          new FutureTask<>(() -> refresher.start(0, Long.MAX_VALUE, false));
      Thread client = new Thread(asked);

      // The unattended refresh leaves the pending update alone, and then needs the survey to end.
      synchronized (survey) {
        refresher.start(0, Long.MAX_VALUE, true);
        await(() -> isAwaited(survey));
        client.start();
        await(() -> asked.isDone() || client.getState() == Thread.State.WAITING);
        assertEquals(0, visible(solr));
      }
      asked.get();
      await(() -> !refresher.isRunning());
      refresher.close();

      assertEquals(RefreshProgress.State.DONE, refresher.progress().state());
      assertEquals(1, visible(solr));
    }
  }

  private static long visible(EmbeddedSolrServer solr) throws Exception {
    return solr.query(new ModifiableSolrParams().set("q", "*:*")).getResults().getNumFound();
  }

  private static boolean isAwaited(Object monitor) {
    return Stream.of(ManagementFactory.getThreadMXBean().dumpAllThreads(false, false, 0))
        .map(ThreadInfo::getLockInfo)
        .anyMatch(
            lock -> lock != null && lock.getIdentityHashCode() == System.identityHashCode(monitor));
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(5);
    }
  }

  private static EmbeddedSolrServer start(Path home) throws Exception {
    Path conf = Files.createDirectories(home.resolve("shop/conf"));
    Files.writeString(
        conf.resolve("solrconfig.xml"),
        """
        <config>
          <luceneMatchVersion>LATEST</luceneMatchVersion>
          <schemaFactory class="ClassicIndexSchemaFactory"/>
          %s
          <indexConfig>%s</indexConfig>
          <requestHandler name="/select" class="solr.SearchHandler"/>
        </config>
        """
            .formatted(ConfigLines.CODEC_FACTORY, ConfigLines.MERGE_POLICY));
    Files.writeString(
        conf.resolve("schema.xml"),
        """
        <schema name="ids" version="1.6">
          <fieldType name="string" class="solr.StrField"/>
          <field name="id" type="string"/>
        </schema>
        """);
    Files.writeString(home.resolve("shop/core.properties"), "");
    Files.writeString(home.resolve("solr.xml"), "<solr><metrics enabled='false'/></solr>");
    return new EmbeddedSolrServer(home, "shop");
  }
}
