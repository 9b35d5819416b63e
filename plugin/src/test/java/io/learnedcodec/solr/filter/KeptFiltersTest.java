// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.AttributeSource;
import org.apache.solr.client.solrj.embedded.EmbeddedSolrServer;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A popular filter is searched once in each segment, however many commits follow. */
public class KeptFiltersTest {
  private static final String SCHEMA =
      """
      <schema name="portal" version="1.7">
        <fieldType name="string" class="solr.StrField"/>
        <fieldType name="int" class="solr.IntPointField" indexed="false" stored="false"/>
        <field name="id" type="string"/>
        <field name="stock" type="int"/>
        <field name="_version_" type="long" indexed="false" stored="false"/>
        <fieldType name="long" class="solr.LongPointField"/>
        <uniqueKey>id</uniqueKey>
      </schema>
      """;

  private static final String CONFIG =
      """
      <config>
        <luceneMatchVersion>LATEST</luceneMatchVersion>
        <indexConfig><mergePolicyFactory class="org.apache.solr.index.NoMergePolicyFactory"/></indexConfig>
        <schemaFactory class="ClassicIndexSchemaFactory"/>
        <updateHandler><updateLog/></updateHandler>
        <query><filterCache size="16" autowarmCount="16"/></query>
        <requestHandler name="/select" class="solr.SearchHandler"/>
        <queryParser name="counted" class="%1$s$Parser"/>
        <searchComponent name="learned" class="io.learnedcodec.solr.LearnedSearchComponent">
          <str name="trustedClasses">%1$s$CountedPrefix</str>
        </searchComponent>
      </config>
      """
          .formatted(KeptFiltersTest.class.getName());

  /** How often a filter of a user's own class has been searched in a segment. */
  private static final AtomicInteger EXPANSIONS = new AtomicInteger();

  private EmbeddedSolrServer solr;

  @BeforeEach
  void start(@TempDir Path home) throws Exception {
    Path conf = Files.createDirectories(home.resolve("portal/conf"));
    Files.writeString(home.resolve("solr.xml"), "<solr><metrics enabled='false'/></solr>");
    Files.writeString(conf.resolveSibling("core.properties"), "");
    Files.writeString(conf.resolve("schema.xml"), SCHEMA);
    Files.writeString(conf.resolve("solrconfig.xml"), CONFIG);
    solr = new EmbeddedSolrServer(home, "portal");
  }

  @AfterEach
  void stop() throws IOException {
    solr.close();
  }

  @Test
  void autowarmingSearchesOnlyNewSegmentsAndSeesDeletions() throws Exception {
    addSegment("a1", "a2", "b1");
    assertEquals(2, count("id:a*"));
    // The first commit searches the old segment once more, since one request did not make it
    // popular.
    addSegment("a3", "b2");
    long before = segmentsSearched();

    solr.deleteById("a1");
    addSegment("a4", "a5");
    assertEquals(before + 1, segmentsSearched());
    assertEquals(4, count("id:a*"));
    assertEquals(before + 1, segmentsSearched());
  }

  /** Such a class might read a list of permissions that changes. */
  @Test
  void aFilterOfATrustedClassIsSearchedAgainAfterEachCommit() throws Exception {
    for (int segments = 1; segments <= 4; segments++) {
      EXPANSIONS.set(0);
      addSegment("d" + segments);
      assertEquals(segments, count("{!counted}d"));
      assertEquals(segments, EXPANSIONS.get());
    }
  }

  private long segmentsSearched() {
    try (SolrCore core = solr.getCoreContainer().getCore("portal")) {
      return Filters.of(core).builder.segmentsSearched.sum();
    }
  }

  @Test
  void aFilterOnDocValuesSeesAnUpdateInPlace() throws Exception {
    addSegment("c1", "c2");
    for (int stock = 1; stock <= 3; stock++) {
      SolrInputDocument update = new SolrInputDocument("id", "c1");
      update.addField("stock", Map.of("set", stock));
      solr.add(update);
      solr.commit();
      assertEquals(stock % 2, count("stock:[1 TO 1] OR stock:[3 TO 3] OR id:absent"));
    }
  }

  private void addSegment(String... ids) throws Exception {
    solr.add(Stream.of(ids).map(id -> new SolrInputDocument("id", id, "stock", "0")).toList());
    solr.commit();
  }

  private long count(String filter) throws Exception {
    return solr.query(new ModifiableSolrParams().set("q", "*:*").set("fq", filter))
        .getResults()
        .getNumFound();
  }

  /** Parses to a {@link CountedPrefix} of the ids. */
  public static final class Parser extends QParserPlugin {
    @Override
    public QParser createParser(
        String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
      return new QParser(text, local, params, request) {
        @Override
        public Query parse() {
          return new CountedPrefix(text);
        }
      };
    }
  }

  private static final class CountedPrefix extends PrefixQuery {
    CountedPrefix(String prefix) {
      super(new Term("id", prefix));
    }

    @Override
    protected TermsEnum getTermsEnum(Terms terms, AttributeSource attributes) throws IOException {
      EXPANSIONS.incrementAndGet();
      return super.getTermsEnum(terms, attributes);
    }
  }
}
