// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import io.learnedcodec.benchmarks.harness.WideTiers;
import io.learnedcodec.config.ConfigSet;
import io.learnedcodec.config.PluginLines;
import io.learnedcodec.config.SolrConfigXml;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import org.w3c.dom.Element;

/** The files of one core. */
record CoreFolder(Path root) {
  static final String SCHEMA = "schema.xml";

  Path conf() {
    return root.resolve("conf");
  }

  Path index() {
    return root.resolve("data").resolve("index");
  }

  private Path profile() {
    return index().resolveSibling("learned.profile");
  }

  /** Takes the segments and the profile of another core. */
  void share(CoreFolder source) throws IOException {
    Indexes.link(source.index(), index());
    if (Files.exists(source.profile())) {
      Files.copy(source.profile(), profile());
    }
  }

  /** Writes the shipped configuration, with Solr's default caches and what the copy adds to it. */
  void configure(Copy copy) throws IOException {
    ConfigSet.writeStock(conf());
    try (InputStream schema = Objects.requireNonNull(getClass().getResourceAsStream(SCHEMA))) {
      Files.copy(schema, conf().resolve(SCHEMA), StandardCopyOption.REPLACE_EXISTING);
    }
    Path file = conf().resolve("solrconfig.xml");
    SolrConfigXml config = SolrConfigXml.read(file);
    config.remove("/config/updateHandler");
    WideTiers.addTo(config);
    if (copy.variant() != Variant.STOCK) {
      PluginLines.addTo(config);
    }
    if (copy.variant() == Variant.COMPONENT) {
      // The handler stays, for its counters.
      config.remove("/config/codecFactory | /config/indexConfig");
    }
    if (copy.condition() == Copy.Condition.SMALL_BUDGET) {
      Element budget = config.add(config.child(config.root(), "codecFactory"), "double");
      budget.setAttribute("name", "hotListPercent");
      budget.setTextContent("1");
    }
    // Each row reloads its cores. A node that has run for a while has no first touches left to pay.
    Element directory = config.child(config.root(), "directoryFactory");
    directory.setAttribute("name", "DirectoryFactory");
    directory.setAttribute("class", "solr.MMapDirectoryFactory");
    config.addSetting(directory, "preload", "true");
    config.write(file);
  }
}
