// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import io.learnedcodec.cli.data.WeightedSampler;
import io.learnedcodec.config.ConfigSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.solr.client.solrj.SolrServerException;
import org.apache.solr.client.solrj.embedded.EmbeddedSolrServer;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.core.CoreContainer;
import org.apache.solr.core.NodeConfig;

/** A user's core named "shop", in a stock Solr that is still running, and searches for its log. */
public final class ShopCore implements AutoCloseable {
  public static final int SEGMENTS = 3;
  public static final int DELETED = 5;
  public static final int DOCS = 3_000;

  private final Random random = new Random(1);
  private final WeightedSampler ranks = WeightedSampler.zipf(5_000, 1.1);
  private final CoreContainer solr;
  private final Path folder;

  public ShopCore(Path home) throws IOException, SolrServerException {
    folder = home.resolve("shop");
    ConfigSet.writeStock(folder.resolve("conf"));
    solr = new CoreContainer(new NodeConfig.NodeConfigBuilder("user", home).build());
    solr.load();
    solr.create("shop", Map.of());
    EmbeddedSolrServer client = new EmbeddedSolrServer(solr, "shop");
    List<SolrInputDocument> batch = new ArrayList<>();
    for (int i = 0; i < DOCS; i++) {
      String body =
          Stream.generate(() -> "w" + random.nextInt(4_000))
              .limit(8)
              .collect(Collectors.joining(" "));
      batch.add(
          new SolrInputDocument(
              "id", "p" + i, "body", body, "price_i", "" + i % 500, "location", place(i)));
      if (batch.size() == DOCS / SEGMENTS) {
        client.add(batch);
        client.commit();
        batch.clear();
      }
    }
    client.deleteById(List.of("p1", "p2", "p1500", "p1501", "p2999"));
    client.commit();
  }

  private static String place(int number) {
    return (number * 37 % 120 - 60) + "," + (number * 101 % 340 - 170);
  }

  public Path folder() {
    return folder;
  }

  /** The handler and parameters of one search after another, as Solr logs them. */
  public List<String> searches(int count) {
    List<String> searches = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int key = ranks.next(random);
      searches.add(
          switch (i % 5) {
            case 0 -> "/get params={id=p" + key + "}";
            case 1 ->
                "/select params={q=*:*&fq={!bbox+sfield%3Dlocation+d%3D300+pt%3D"
                    + place(key)
                    + "}}";
            case 2 -> "/select params={q=price_i:" + key % 500 + "&wt=javabin}";
            default ->
                "/select params={q=w"
                    + key
                    + "+w"
                    + ranks.next(random)
                    + "&defType=edismax&debug=true}";
          });
    }
    return searches;
  }

  /** Writes searches as a {@code solr.log}, one a second. */
  public static Path writeLog(Path file, List<String> searches) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String search : searches) {
      String time =
          Instant.ofEpochSecond(1_750_000_000L + lines.size())
              .toString()
              .replace('T', ' ')
              .replace("Z", ".000");
      lines.add(
          time
              + " INFO  (qtp1-2) [c: s: r: x:shop t:] o.a.s.c.S.Request webapp=/solr path="
              + search
              + " hits=1 status=0 QTime=1");
    }
    return Files.write(file, lines);
  }

  @Override
  public void close() {
    solr.shutdown();
  }
}
