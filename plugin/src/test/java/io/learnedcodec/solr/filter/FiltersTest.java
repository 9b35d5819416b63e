// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.filter;

import static io.learnedcodec.solr.EmbeddedNode.searchStatus;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.stats.CacheStats;
import io.learnedcodec.solr.control.SearchControl;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.lucene.search.Query;
import org.apache.solr.client.solrj.embedded.EmbeddedSolrServer;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrQueryRequestBase;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.DocSetUtil;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SolrCache;
import org.apache.solr.search.SolrIndexSearcher;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A core with the component answers filters, and caches them, as its stock twin does. */
class FiltersTest {
  private static final String STOCK = "stock";
  private static final String LEARNED = "learned";
  private static final int CACHE_SIZE = 8;

  private static final String SCHEMA =
      """
      <schema name="shop" version="1.6">
        <fieldType name="string" class="solr.StrField"/>
        <fieldType name="int" class="solr.IntPointField"/>
        <field name="id" type="string"/>
        <field name="kind" type="string" docValues="true"/>
        <field name="price" type="int" docValues="true"/>
        <field name="serial" type="int"/>
        <field name="sizes" type="int" multiValued="true"/>
        <uniqueKey>id</uniqueKey>
      </schema>
      """;

  private static final String CONFIG =
      """
      <config>
        <luceneMatchVersion>LATEST</luceneMatchVersion>
        <directoryFactory class="solr.ByteBuffersDirectoryFactory"/>
        <indexConfig>
          <lockType>single</lockType>
          <mergePolicyFactory class="org.apache.solr.index.NoMergePolicyFactory"/>
        </indexConfig>
        <schemaFactory class="ClassicIndexSchemaFactory"/>
        <query><filterCache size="%d"/></query>
        <requestHandler name="/select" class="solr.SearchHandler"/>
        %s
      </config>
      """;

  private static EmbeddedSolrServer solr;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    Files.writeString(home.resolve("solr.xml"), "<solr/>");
    configure(home, STOCK, "");
    configure(
        home,
        LEARNED,
        """
        <searchComponent name="learned" class="io.learnedcodec.solr.LearnedSearchComponent">
          <double name="checkRate">1</double>
        </searchComponent>
        """);
    solr = new EmbeddedSolrServer(home, STOCK);
    for (String core : List.of(STOCK, LEARNED)) {
      Random random = new Random(1);
      int serial = 0;
      // No segment starts at a multiple of 64, and one is longer than a window of the tally.
      for (int size : List.of(701, 4300, 3, 130)) {
        List<SolrInputDocument> segment = new ArrayList<>();
        for (int end = serial + size; serial < end; serial++) {
          SolrInputDocument doc =
              new SolrInputDocument("id", "" + serial, "kind", "k" + serial % 3);
          doc.addField("serial", serial);
          doc.addField("price", random.nextInt(1000));
          doc.addField("sizes", random.ints(random.nextInt(3), 0, 50).boxed().toList());
          segment.add(doc);
        }
        solr.add(core, segment);
        solr.commit(core);
      }
      solr.deleteByQuery(core, "+price:[300 TO 400] +serial:[800 TO *]");
      solr.commit(core);
    }
  }

  private static void configure(Path home, String core, String component) throws IOException {
    Path conf = Files.createDirectories(home.resolve(core).resolve("conf"));
    Files.writeString(conf.resolve("schema.xml"), SCHEMA);
    Files.writeString(conf.resolve("solrconfig.xml"), CONFIG.formatted(CACHE_SIZE, component));
    Files.writeString(conf.resolveSibling("core.properties"), "");
  }

  @AfterAll
  static void stop() throws IOException {
    solr.close();
  }

  /** Only a new searcher makes the component forget what it has cached. */
  @BeforeEach
  void openNewSearchers() throws Exception {
    for (String core : List.of(STOCK, LEARNED)) {
      solr.add(core, new SolrInputDocument("id", "changing"));
      solr.commit(core);
    }
  }

  private static String answer(String core, String filter, String... more) throws Exception {
    ModifiableSolrParams params = new ModifiableSolrParams().add("q", "*:*").add("fq", filter);
    for (int i = 0; i < more.length; i += 2) {
      params.set(more[i], more[i + 1]);
    }
    QueryResponse response = solr.query(core, params.add("fl", "id").add("rows", "20"));
    return response.getResults() + " " + response.getResponse().get("facet_counts");
  }

  private static SolrCache<Query, DocSet> cache(String name) throws IOException {
    try (SolrCore core = solr.getCoreContainer().getCore(name)) {
      return core.withSearcher(SolrIndexSearcher::getFilterCache);
    }
  }

  /** Solr 9 and 10 publish these in different ways, but keep them alike. */
  private static long count(String core, String metric) throws Exception {
    Object cache = cache(core);
    CacheStats stats = ((Cache<?, ?>) FieldUtils.readField(cache, "cache", true)).stats();
    long inCaffeine =
        Map.of("hits", stats.hitCount(), "lookups", stats.requestCount(), "inserts", 0L)
            .get(metric);
    return inCaffeine + ((LongAdder) FieldUtils.readField(cache, metric, true)).sum();
  }

  private static long status(String stage, String key) {
    try (SolrCore core = solr.getCoreContainer().getCore(LEARNED)) {
      return (Long) ((NamedList<?>) SearchControl.status(core).get(stage)).get(key);
    }
  }

  private static DocSet cached(String name, String filter) throws Exception {
    try (SolrCore core = solr.getCoreContainer().getCore(name);
        SolrQueryRequest request = new SolrQueryRequestBase(core, new ModifiableSolrParams()) {}) {
      QParser parser = QParser.getParser(filter, request);
      parser.setIsFilter(true);
      return cache(name).get(QueryUtils.getAbs(parser.getQuery()));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                    | price:[100 TO 350]                                  | 1
          ''                    | price:[50 TO *]                                     | 1
          ''                    | -price:[100 TO 350]                                 | 1
          ''                    | price:[0 TO 99] OR sizes:[10 TO 20]                 | 1
          ''                    | -price:[0 TO 99] -price:[900 TO *]                  | 1
          ''                    | serial:[690 TO 5010]                                | 1
          ''                    | sizes:[10 TO 20]                                    | 1
          {!cache=true cost=5}  | price:[100 TO 350]                                  | 1
          {!tag=p}              | price:[100 TO 350]                                  | 1
          ''                    | {!terms f=id}0,700,701,5002,5133,absent             | 1
          ''                    | id:(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 5000) | 1
          ''                    | {!terms f=kind}k0,k2                                | 1
          ''                    | +price:[300 TO 400] +serial:[800 TO *]              | 1
          ''                    | price:[0 TO 99] OR kind:k1                          | 1
          ''                    | price:[2000 TO 3000]                                | 1
          ''                    | kind:k1                                             | 1
          ''                    | id:50*                                              | 1
          ''                    | id:[2 TO 45}                                        | 1
          ''                    | +kind:k1 -id:7* +(sizes:3 price:[0 TO 500])         | 1
          ''                    | {!frange l=100}price                                | 0
          ''                    | {!join from=kind to=kind method=topLevelDV}id:7     | 0
          """)
  void aFilterIsCachedOnceAndAsSolrWould(String prefix, String filter, int served)
      throws Exception {
    long servedBefore = status("filters", "served");
    assertEquals(answer(STOCK, prefix + filter), answer(LEARNED, prefix + filter));
    assertEquals(count(STOCK, "lookups") + 1, count(LEARNED, "lookups"));
    assertEquals(count(STOCK, "inserts"), count(LEARNED, "inserts"));
    assertEquals(served, status("filters", "served") - servedBefore);
    for (String q : List.of("*:*", "kind:k1", "*:*")) {
      String[] more = {"q", q, "facet", "true", "facet.query", "{!ex=p}kind:k2"};
      assertEquals(answer(STOCK, prefix + filter, more), answer(LEARNED, prefix + filter, more));
    }
    DocSet expected = cached(STOCK, filter);
    DocSet actual = cached(LEARNED, filter);
    assertEquals(expected.getClass(), actual.getClass());
    assertEquals(expected.size(), actual.size());
    assertTrue(DocSetUtil.equals(expected, actual));
  }

  @Test
  void aFilterThatIsCachedCostsNoFurtherLookup() throws Exception {
    for (int i = 0; i < 5; i++) {
      assertEquals(answer(STOCK, "price:[1 TO 200]"), answer(LEARNED, "price:[1 TO 200]"));
    }
    assertEquals(count(STOCK, "lookups") + 1, count(LEARNED, "lookups"));
    assertEquals(1, count(LEARNED, "inserts"));
  }

  @Test
  void aCheckFindsTheSetEqualToSolrs() throws Exception {
    answer(LEARNED, "price:[250 TO 450]");
    try (SolrCore core = solr.getCoreContainer().getCore(LEARNED)) {
      assertEquals(false, searchStatus(core).get("switchedOff"));
    }
  }

  @Test
  void aListOfIdsAsTheQueryIsServed() throws Exception {
    String[] list = {"q", "{!terms f=id}5133,0,700,701,5002,absent"};
    try (SolrCore core = solr.getCoreContainer().getCore(LEARNED)) {
      long before = (long) searchStatus(core).get("served");
      assertEquals(answer(STOCK, "-kind:k1", list), answer(LEARNED, "-kind:k1", list));
      assertEquals(before + 1, searchStatus(core).get("served"));
    }
  }

  @Test
  void aFullCacheIsAskedAgain() throws Exception {
    for (int i = 0; i < 2 * CACHE_SIZE; i++) {
      answer(LEARNED, "price:[" + i + " TO 200]");
    }
    long before = count(LEARNED, "lookups");
    assertEquals(answer(STOCK, "price:[0 TO 200]"), answer(LEARNED, "price:[0 TO 200]"));
    assertEquals(before + 2, count(LEARNED, "lookups"));
  }

  @Test
  void aRequestWithATimeLimitFillsTheCacheToo() throws Exception {
    String[] limit = {"timeAllowed", "600000"};
    assertEquals(
        answer(STOCK, "price:[1 TO 200]", limit), answer(LEARNED, "price:[1 TO 200]", limit));
    assertEquals(2, count(LEARNED, "lookups"));
    assertNotNull(cached(LEARNED, "price:[1 TO 200]"));
  }

  @Test
  void nothingIsDoneForAFilterOrARequestThatOptsOut() throws Exception {
    String uncached = "{!cache=false}price:[1 TO 200]";
    assertEquals(answer(STOCK, uncached), answer(LEARNED, uncached));
    assertEquals(0, count(LEARNED, "lookups"));
    answer(LEARNED, "price:[1 TO 200]", SearchControl.ENABLED, "false");
    assertEquals(1, count(LEARNED, "lookups"));
  }
}
