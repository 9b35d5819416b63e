// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.learnedcodec.node.SolrProcess;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Metrics in the text form of Prometheus, which is the only one on Solr 10. */
public record Scrape(List<String> lines) {
  public static Scrape of(SolrProcess node) throws IOException {
    return parse(node.http().getBytes("/admin/metrics", "wt", "prometheus"));
  }

  public static Scrape of(SolrProcess node, Core core) throws IOException {
    return of(node, "core", core.name());
  }

  /** Those that a parameter of the metrics handler selects. */
  public static Scrape of(SolrProcess node, String param, String value) throws IOException {
    return parse(node.http().getBytes("/admin/metrics", "wt", "prometheus", param, value));
  }

  private static Scrape parse(byte[] text) {
    return new Scrape(new String(text, UTF_8).lines().toList());
  }

  /** The one figure of that name with these labels, given as keys and values in turn. */
  public long get(String name, String... labels) {
    List<Long> found = all(name, labels);
    assertEquals(1, found.size(), name + List.of(labels) + " found " + found);
    return found.get(0);
  }

  public List<Long> all(String name, String... labels) {
    Stream<String> found = lines.stream().filter(line -> line.startsWith(name + "{"));
    for (int i = 0; i < labels.length; i += 2) {
      String label = labels[i] + "=\"" + labels[i + 1] + '"';
      found = found.filter(line -> line.contains(label));
    }
    return found
        .map(line -> Math.round(Double.parseDouble(line.substring(line.lastIndexOf(' ')))))
        .toList();
  }
}
