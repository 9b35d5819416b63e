// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.learning;

import io.learnedcodec.cli.Scratch;
import io.learnedcodec.cli.data.Doc;
import io.learnedcodec.config.ConfigSet;
import io.learnedcodec.node.PluginJar;
import io.learnedcodec.node.SolrProcess;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.util.IOUtils;

/** A node whose one core has each handler twice: with the search component, and without. */
final class TwinHandlers implements Closeable {
  static final String SEARCH = "/search";
  static final String GET = "/fetch";

  private static final String CORE = "/twins";
  private static final int BATCH = 2000;

  /** No result cache: it would answer the second request of each pair. */
  private static final String CONFIG =
      """
      <config>
        <luceneMatchVersion>9.12</luceneMatchVersion>
        <schemaFactory class="ClassicIndexSchemaFactory"/>
        <codecFactory class="io.learnedcodec.solr.LearnedCodecFactory"/>
        <requestHandler name="/admin/learned" class="io.learnedcodec.solr.LearnedHandler"/>
        <searchComponent name="learn" class="io.learnedcodec.solr.LearningComponent"/>
        <updateHandler><updateLog/></updateHandler>
        <query><filterCache size="512"/><documentCache size="512"/></query>
        <requestHandler name="/search0" class="solr.SearchHandler"/>
        <requestHandler name="/search1" class="solr.SearchHandler"/>
        <requestHandler name="/fetch0" class="solr.RealTimeGetHandler"/>
        <requestHandler name="/fetch1" class="solr.RealTimeGetHandler"/>
        <initParams path="/search0,/search1,/fetch0,/fetch1">
          <lst name="defaults"><str name="fl">id</str></lst>
        </initParams>
        <initParams path="/search1,/fetch1">
          <arr name="last-components"><str>learn</str></arr>
        </initParams>
      </config>
      """;

  private final Scratch scratch = new Scratch(Path.of(System.getProperty("java.io.tmpdir")));
  private final Path home = scratch.path();
  private final SolrProcess node = SolrProcess.standalone(home, List.of("-Xms1g", "-Xmx1g"));

  TwinHandlers(List<Doc> docs, Random random) throws IOException {
    scratch.onAbort(node::kill);
    try {
      Path conf = home.resolve(CORE.substring(1)).resolve("conf");
      ConfigSet.writeStock(conf);
      Files.writeString(conf.resolve("solrconfig.xml"), CONFIG);
      PluginJar.install(home.resolve("lib"));
      node.start().createCore(CORE.substring(1));
      for (int from = 0; from < docs.size(); from += BATCH) {
        List<Map<String, String>> batch = new ArrayList<>();
        for (Doc doc : docs.subList(from, Math.min(docs.size(), from + BATCH))) {
          batch.add(
              Map.of(
                  "id",
                  doc.id(),
                  "title",
                  doc.title(),
                  "body",
                  doc.body(),
                  "location",
                  place(random)));
        }
        node.http().postJson(CORE + "/update", batch, "commit", "true");
      }
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(this);
      throw e;
    }
  }

  static String place(Random random) {
    return random.nextDouble(35, 65) + "," + random.nextDouble(-10, 30);
  }

  /** The nanoseconds that one request takes. */
  long time(String handler, boolean learning, String[] params) throws IOException {
    String path = CORE + handler + (learning ? 1 : 0);
    long start = System.nanoTime();
    node.http().getBytes(path, params);
    return System.nanoTime() - start;
  }

  /** The CPU time so far of the threads that read the samples and save the profile. */
  double backgroundCpuNanos() throws IOException {
    return node.http().get("/admin/info/threads").findParents("cpuTime").stream()
        .filter(thread -> thread.path("name").asText().startsWith("learnedUpkeep"))
        .map(thread -> 1e6 * Double.parseDouble(thread.get("cpuTime").asText().replace("ms", "")))
        .reduce(Double::sum)
        .orElseThrow(
            () -> new IOException("the node reports no CPU time for the plugin's threads"));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(node, scratch);
  }
}
