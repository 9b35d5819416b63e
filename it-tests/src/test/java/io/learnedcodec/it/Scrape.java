// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.learnedcodec.node.SolrProcess;
import java.io.IOException;
import java.util.List;

/** One core's metrics on Solr 10, which gives them only in the text form of Prometheus. */
record Scrape(List<String> lines) {
  static Scrape of(SolrProcess node, Core core) throws IOException {
    byte[] text = node.http().getBytes("/admin/metrics", "wt", "prometheus", "core", core.name());
    return new Scrape(new String(text, UTF_8).lines().toList());
  }

  /** The one figure of that name with these labels, given as keys and values in turn. */
  long get(String name, String... labels) {
    List<String> found = lines.stream().filter(line -> line.startsWith(name + "{")).toList();
    for (int i = 0; i < labels.length; i += 2) {
      String label = labels[i] + "=\"" + labels[i + 1] + '"';
      found = found.stream().filter(line -> line.contains(label)).toList();
    }
    assertEquals(1, found.size(), name + List.of(labels) + " found " + found);
    return Math.round(Double.parseDouble(found.get(0).substring(found.get(0).lastIndexOf(' '))));
  }
}
