// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.config.SolrConfigXml;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.util.PropertiesUtil;
import org.apache.solr.common.util.Utils;
import org.apache.solr.core.SolrResourceLoader;
import org.apache.solr.core.SolrResourceNotFoundException;
import org.w3c.dom.Element;

/**
 * A user's configuration, read with Solr's own rules for files and properties.
 *
 * @param root the core's folder or its configset: files are in its {@code conf}, or else in itself
 * @param name what the core calls its {@code solrconfig.xml}
 * @param properties what {@code ${...}} stands for, before system properties
 */
record CoreConfig(Path root, String name, String schema, Properties properties) {
  static final String OVERLAY = "configoverlay.json";

  /** Adds the properties that were set through the Config API. */
  CoreConfig withUserProperties() throws IOException {
    Properties all = new Properties();
    all.putAll(properties);
    overlay()
        .path("userProps")
        .properties()
        .forEach(set -> all.setProperty(set.getKey(), set.getValue().asText()));
    return new CoreConfig(root, name, schema, all);
  }

  /** Returns the folder that each copy needs a copy of, since Solr lists or rewrites its files. */
  Path conf() {
    Path conf = root.resolve("conf");
    return Files.isDirectory(conf) || Files.isDirectory(root.resolve("data")) ? conf : root;
  }

  /**
   * Reads {@code solrconfig.xml}, and resolves the properties in the names and classes of plugins,
   * since those decide what a copy keeps.
   */
  SolrConfigXml solrconfig() throws IOException {
    SolrConfigXml config = SolrConfigXml.read(root, name);
    for (String attribute : List.of("name", "class", "default")) {
      for (Element plugin : config.select("/config/*[contains(@" + attribute + ", '${')]")) {
        plugin.setAttribute(attribute, resolveIfDefined(plugin.getAttribute(attribute)));
      }
    }
    return config;
  }

  /** Returns what the Config API has stored. */
  JsonNode overlay() throws IOException {
    return new ObjectMapper().valueToTree(json(OVERLAY).orElse(Map.of()));
  }

  /** Whether every property that the text names is defined or has a default. */
  boolean isResolvable(String text) {
    try {
      resolve(text);
      return true;
    } catch (SolrException e) {
      return false;
    }
  }

  /**
   * Returns the text unchanged if a property is missing. That matters only if a copy keeps the
   * text, and then Solr reports it.
   */
  String resolveIfDefined(String text) {
    return isResolvable(text) ? resolve(text) : text;
  }

  String resolve(String text) {
    return PropertiesUtil.substituteProperty(text, properties).strip();
  }

  /** Reads a file, if it exists, with Solr's parser, which takes comments and unquoted names. */
  Optional<Map<?, ?>> json(String file) throws IOException {
    try (SolrResourceLoader loader = new SolrResourceLoader(root);
        InputStream in = loader.openResource(file)) {
      byte[] bytes = in.readAllBytes();
      return Optional.ofNullable(bytes.length == 0 ? null : (Map<?, ?>) Utils.fromJSON(bytes));
    } catch (SolrResourceNotFoundException e) {
      return Optional.empty();
    } catch (RuntimeException e) {
      throw new CliException(file + " is not a JSON object: " + e.getMessage(), e);
    }
  }
}
