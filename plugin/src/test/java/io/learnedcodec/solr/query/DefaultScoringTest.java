// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.solr.client.solrj.embedded.EmbeddedSolrServer;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.core.SolrCore;
import org.apache.solr.schema.IndexSchema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DefaultScoringTest {
  private static final String SCHEMA =
      """
      <schema name="growing" version="1.6">
        <fieldType name="plain" class="solr.StrField"/>
        <fieldType name="tuned" class="solr.StrField">
          <similarity class="solr.BM25SimilarityFactory"><float name="k1">0.3</float></similarity>
        </fieldType>
        <field name="id" type="plain"/>
        <dynamicField name="*_s" type="plain"/>
      </schema>
      """;

  private static final String CONFIG =
      """
      <config>
        <luceneMatchVersion>LATEST</luceneMatchVersion>
        <directoryFactory class="solr.ByteBuffersDirectoryFactory"/>
        <indexConfig><lockType>single</lockType></indexConfig>
      </config>
      """;

  /** A schemaless core adds fields in this way. */
  @Test
  void aFieldThatIsAddedWithoutAReloadCounts(@TempDir Path home) throws Exception {
    Path conf = Files.createDirectories(home.resolve("core/conf"));
    Files.writeString(home.resolve("solr.xml"), "<solr/>");
    Files.writeString(home.resolve("core/core.properties"), "");
    Files.writeString(conf.resolve("managed-schema.xml"), SCHEMA);
    Files.writeString(conf.resolve("solrconfig.xml"), CONFIG);
    DefaultScoring scoring = new DefaultScoring();
    try (EmbeddedSolrServer solr = new EmbeddedSolrServer(home, "core");
        SolrCore core = solr.getCoreContainer().getCore("core")) {
      assertTrue(core.withSearcher(scoring::isUsedBy));

      IndexSchema schema = core.getLatestSchema();
      core.setLatestSchema(schema.addField(schema.newField("title", "tuned", Map.of()), false));
      solr.add(new SolrInputDocument("id", "1", "title", "fox"));
      solr.commit();

      assertFalse(core.withSearcher(scoring::isUsedBy));
    }
  }
}
