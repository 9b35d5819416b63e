// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/** Writes out the configset of {@code solr-config/}, with the plugin or without. */
public final class ConfigSet {
  private ConfigSet() {}

  /** Writes the configset as it ships into the folder {@code conf}. */
  public static void writeLearned(Path conf) throws IOException {
    Files.createDirectories(conf);
    copyResource("conf/solrconfig.xml", conf.resolve("solrconfig.xml"));
    copyResource("conf/schema.xml", conf.resolve("schema.xml"));
  }

  /** Writes the same configset without the plugin. */
  public static void writeStock(Path conf) throws IOException {
    writeLearned(conf);
    Path file = conf.resolve("solrconfig.xml");
    SolrConfigXml config = SolrConfigXml.read(file);
    PluginLines.removeFrom(config);
    config.write(file);
  }

  private static void copyResource(String name, Path target) throws IOException {
    try (InputStream in = Objects.requireNonNull(ConfigSet.class.getResourceAsStream(name), name)) {
      Files.copy(in, target, StandardCopyOption.REPLACE_EXISTING);
    }
  }
}
