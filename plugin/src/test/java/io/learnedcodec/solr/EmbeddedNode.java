// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

import io.learnedcodec.solr.control.SearchControl;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.solr.client.solrj.SolrServerException;
import org.apache.solr.client.solrj.embedded.EmbeddedSolrServer;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.CoreContainer;
import org.apache.solr.core.SolrCore;

/** A Solr node in the test's JVM, whose cores share a small schema. */
public final class EmbeddedNode implements AutoCloseable {
  private static final String SCHEMA =
      """
      <schema name="small" version="1.7">
        <fieldType name="string" class="solr.StrField" docValues="true"/>
        <fieldType name="long" class="solr.LongPointField" docValues="true"/>
        <fieldType name="text" class="solr.TextField">
          <analyzer><tokenizer name="whitespace"/></analyzer>
        </fieldType>
        <field name="id" type="string"/>
        <field name="tag" type="string"/>
        <field name="price" type="long"/>
        <field name="body" type="text"/>
        <uniqueKey>id</uniqueKey>
      </schema>
      """;

  private static final String CONFIG =
      """
      <config>
        <luceneMatchVersion>LATEST</luceneMatchVersion>
        <schemaFactory class="ClassicIndexSchemaFactory"/>
        <requestHandler name="/select" class="solr.SearchHandler"/>
        %s
      </config>
      """;

  private final Path home;
  private final EmbeddedSolrServer server;

  public EmbeddedNode(Path home) throws IOException {
    this.home = home;
    Files.writeString(home.resolve("solr.xml"), "<solr><metrics enabled='false'/></solr>");
    server = new EmbeddedSolrServer(home, "none");
  }

  /** The one line, with these settings. */
  public static String oneLine(String settings) {
    return "<searchComponent name='learned' class='%s'>%s</searchComponent>"
        .formatted(LearnedSearchComponent.class.getName(), settings);
  }

  /** The section {@code search} of a core's status. */
  public static NamedList<?> searchStatus(SolrCore core) {
    return (NamedList<?>) SearchControl.status(core).get("search");
  }

  public CoreContainer cores() {
    return server.getCoreContainer();
  }

  public EmbeddedSolrServer client() {
    return server;
  }

  /** Creates a core whose solrconfig.xml has these lines. The caller does not close it. */
  public SolrCore create(String name, String lines) throws IOException {
    configure(name, lines);
    return cores().create(name, Map.of());
  }

  public void configure(String name, String lines) throws IOException {
    Path conf = Files.createDirectories(home.resolve(name).resolve("conf"));
    Files.writeString(conf.resolve("schema.xml"), SCHEMA);
    Files.writeString(conf.resolve("solrconfig.xml"), CONFIG.formatted(lines));
  }

  /** Returns the core that has replaced the one of this name. */
  public SolrCore reload(String name) throws ExecutionException, InterruptedException {
    cores().reload(name);
    try (SolrCore core = cores().getCore(name)) {
      // A reload leaves a searcher warming, which would replace the one that the test looks at.
      @SuppressWarnings("unchecked")
      Future<Void>[] registered = (Future<Void>[]) new Future<?>[1];
      core.getSearcher(true, false, registered);
      if (registered[0] != null) {
        registered[0].get();
      }
      return core;
    }
  }

  /** Adds and commits the documents whose ids are from {@code from} up to {@code to}. */
  public void add(String core, int from, int to) throws IOException, SolrServerException {
    List<SolrInputDocument> docs =
        IntStream.range(from, to)
            .mapToObj(
                id ->
                    new SolrInputDocument(
                        "id", "" + id, "tag", "t" + id % 5, "price", "" + id, "body", "red sofa"))
            .toList();
    server.add(core, docs);
    server.commit(core);
  }

  /** Takes names and values in turn. */
  public QueryResponse search(String core, String... params)
      throws IOException, SolrServerException {
    ModifiableSolrParams request = new ModifiableSolrParams();
    for (int i = 0; i < params.length; i += 2) {
      request.add(params[i], params[i + 1]);
    }
    return server.query(core, request);
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
