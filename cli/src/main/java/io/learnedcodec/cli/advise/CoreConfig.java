// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.config.PluginLines;
import io.learnedcodec.config.SolrConfigXml;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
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

  /** The folder whose files a copy needs as files, since Solr lists or rewrites some. */
  Path conf() {
    Path conf = root.resolve("conf");
    return Files.isDirectory(conf) || Files.exists(root.resolve("core.properties")) ? conf : root;
  }

  /** With the names and classes of plugins resolved, since what is kept depends on them. */
  SolrConfigXml solrconfig() throws IOException {
    SolrConfigXml config = SolrConfigXml.read(root, name);
    for (String attribute : List.of("name", "class", "default")) {
      for (Element plugin : config.select("/config/*[contains(@" + attribute + ", '${')]")) {
        plugin.setAttribute(attribute, resolveIfDefined(plugin.getAttribute(attribute)));
      }
    }
    return config;
  }

  /** The class of a component named {@code query} that is neither Solr's nor the plugin's. */
  Optional<String> ownQueryComponent() throws IOException {
    Stream<String> inXml =
        solrconfig().select("/config/searchComponent[@name = 'query']").stream()
            .map(component -> component.getAttribute("class"));
    return Stream.concat(Stream.of(overlay().at("/searchComponent/query/class").asText()), inXml)
        .filter(PluginLines::isOwnQueryComponent)
        .findFirst();
  }

  /** What the Config API has stored. */
  JsonNode overlay() throws IOException {
    return new ObjectMapper().valueToTree(json(OVERLAY).orElse(Map.of()));
  }

  /** A property that is missing matters only if the copy keeps its element. Solr tells then. */
  String resolveIfDefined(String text) {
    try {
      return resolve(text);
    } catch (SolrException e) {
      return text;
    }
  }

  String resolve(String text) {
    return PropertiesUtil.substituteProperty(text, properties).strip();
  }

  /** With Solr's parser, which also takes comments and unquoted names. Empty if there is none. */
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
