// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.learnedcodec.profile.TermTraffic;
import io.learnedcodec.querylog.LogLedger;
import io.learnedcodec.solr.LearnedHandler;
import io.learnedcodec.solr.config.Arguments;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.solr.client.solrj.SolrServerException;
import org.apache.solr.client.solrj.embedded.EmbeddedSolrServer;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrQueryRequestBase;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.response.SolrQueryResponse;

/** A core named shop, with two documents, that can both run a request and train on it. */
final class TrainingCore implements AutoCloseable {
  private static final String WORDS = "red sofa couch day bed hat cap blue sleep";

  private final EmbeddedSolrServer server;
  private final SolrCore core;

  TrainingCore(Path home) throws IOException, SolrServerException {
    this(home, "solrconfig.xml");
  }

  TrainingCore(Path home, String config) throws IOException, SolrServerException {
    Path conf = Files.createDirectories(home.resolve("shop/conf"));
    for (String name : List.of(config, "schema.xml", "synonyms.txt", "params.json")) {
      try (InputStream in = TrainingCore.class.getResourceAsStream(name)) {
        Files.copy(in, conf.resolve(name));
      }
    }
    Files.writeString(home.resolve("shop/core.properties"), "config=" + config);
    Files.writeString(home.resolve("solr.xml"), "<solr><metrics enabled='false'/></solr>");
    server = new EmbeddedSolrServer(home, "shop");
    SolrInputDocument doc =
        new SolrInputDocument("id", "1", "title", WORDS, "body", WORDS, "phrase", WORDS);
    doc.addField("tag", List.of("a", "b", "c", "sale", "stocked", "front", "lazy"));
    doc.addField("group", "g");
    doc.addField("price", 5);
    server.add(doc);
    // A set of terms stops seeking at one that all documents have.
    server.add(new SolrInputDocument("id", "other", "tag", "other"));
    server.commit();
    core = server.getCoreContainer().getCore("shop");
  }

  SolrCore core() {
    return core;
  }

  /** Takes names and values in turn. */
  static ModifiableSolrParams params(String... pairs) {
    ModifiableSolrParams params = new ModifiableSolrParams();
    for (int i = 0; i < pairs.length; i += 2) {
      params.add(pairs[i], pairs[i + 1]);
    }
    return params;
  }

  /** Takes {@code a=1&b=2}, with only the ampersands that part parameters. */
  static ModifiableSolrParams query(String text) {
    return params(
        Arrays.stream(text.split("&", -1))
            .flatMap(pair -> Arrays.stream(pair.split("=", 2)))
            .toArray(String[]::new));
  }

  /** The line that Solr logs for a request. */
  static String line(String path, SolrParams params) {
    return "2025-03-04 10:00:00.000 INFO  (qtp1-2) [ x:shop] o.a.s.c.S.Request webapp=/solr path="
        + (path + " params={" + params + "} hits=1 status=0 QTime=1\n");
  }

  /** Runs a request, and returns the terms that it sought. */
  Set<String> run(String path, SolrParams params) throws Exception {
    LookupRecorder recorder = (LookupRecorder) core.getIndexReaderFactory();
    recorder.drain();
    SolrQueryResponse response = new SolrQueryResponse();
    try (SolrQueryRequest request =
        new SolrQueryRequestBase(core, new ModifiableSolrParams(params)) {}) {
      SolrRequestInfo.setRequestInfo(new SolrRequestInfo(request, response));
      try {
        core.getRequestHandler(path).handleRequest(request, response);
      } finally {
        SolrRequestInfo.clearRequestInfo();
      }
    }
    if (response.getException() != null) {
      throw response.getException();
    }
    return recorder.drain();
  }

  TrainingResult train(String log, String... options) throws IOException {
    return train(new NamedList<>(), LogLedger.EMPTY, log, options);
  }

  /** Also checks that training looks nothing up. */
  TrainingResult train(NamedList<?> settings, LogLedger seen, String log, String... options)
      throws IOException {
    LookupRecorder recorder = (LookupRecorder) core.getIndexReaderFactory();
    recorder.drain();
    TrainingResult result =
        new LogTrainer(
                core,
                TrainingSettings.from(Arguments.ofPlugin(LearnedHandler.class, settings), 1 << 20))
            .train(new ByteArrayInputStream(log.getBytes(UTF_8)), params(options), seen);
    assertEquals(Set.of(), recorder.drain());
    return result;
  }

  /** The weight of each {@code field:term} that was learned. */
  static Map<String, Double> terms(TrainingResult result) {
    Map<String, Double> weights = new TreeMap<>();
    for (String field : result.delta().termFields()) {
      TermTraffic traffic = result.delta().terms(field);
      for (int i = 0; i < traffic.size(); i++) {
        weights.put(field + ":" + traffic.term(i).utf8ToString(), traffic.weight(i));
      }
    }
    return weights;
  }

  @Override
  public void close() throws IOException {
    core.close();
    server.close();
  }
}
