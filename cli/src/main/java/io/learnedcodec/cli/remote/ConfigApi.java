// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Json;
import io.learnedcodec.config.PluginLines;
import io.learnedcodec.config.SolrConfigXml;
import io.learnedcodec.node.SolrHttp;
import io.learnedcodec.node.SolrHttpException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.http.HttpStatus;
import org.apache.solr.common.util.Utils;
import org.w3c.dom.Element;

/**
 * Solr's Config API for one core or collection. It keeps its changes in an overlay beside {@code
 * solrconfig.xml}, and can remove only what is in that overlay.
 */
final class ConfigApi {
  static final String COMPONENT = "searchComponent";
  static final String HANDLER = "requestHandler";

  /**
   * A named plugin in a configuration.
   *
   * @param kind its tag in {@code solrconfig.xml}
   */
  record Plugin(String kind, String name, String className) {
    /** The command that adds it, as a member of a JSON object. */
    String add() {
      return command("add", Map.of("name", name, "class", className));
    }

    /** The command that removes it. */
    String delete() {
      return command("delete", name);
    }

    private String command(String verb, Object argument) {
      return "\"%s-%s\":%s"
          .formatted(verb, kind.toLowerCase(Locale.ROOT), Utils.toJSONString(argument));
    }

    /** The same as a line of {@code solrconfig.xml}. */
    String toXml() {
      return "<%s name=\"%s\" class=\"%s\"/>".formatted(kind, name, className);
    }
  }

  private final SolrHttp core;

  /** Takes a client whose base URL is the core's or the collection's. */
  ConfigApi(SolrHttp core) {
    this.core = core;
  }

  /** Reads {@code solrconfig.xml} with the overlay applied. */
  Config read() throws IOException {
    return get("/config", "config");
  }

  /** Reads the overlay alone. */
  Config readOverlay() throws IOException {
    return get("/config/overlay", "overlay");
  }

  private Config get(String path, String key) throws IOException {
    JsonNode config = core.get(path, "wt", "json").path(key);
    if (!config.isObject()) {
      throw new CliException("the URL answers, but not as Solr's Config API does");
    }
    return new Config(config);
  }

  /**
   * Sends commands in one request. Solr stores all of them or none, and reloads each replica before
   * it answers.
   */
  void send(List<String> commands) throws IOException {
    // A command may occur twice, which Solr allows in a JSON object but no Map can hold.
    byte[] body =
        commands.stream()
            .collect(Collectors.joining(",", "{", "}"))
            .getBytes(StandardCharsets.UTF_8);
    try {
      core.post("/config", "application/json", new ByteArrayInputStream(body), "wt", "json");
    } catch (SolrHttpException e) {
      if (e.status() == HttpStatus.SC_FORBIDDEN && e.reason().contains("editing is not enabled")) {
        throw new CliException(
            "this Solr does not let its Config API change the configuration ("
                + e.reason().strip()
                + "): edit solrconfig.xml instead, as docs/operations.md describes",
            e);
      }
      throw e;
    }
  }

  /** A configuration as the Config API shows it. */
  record Config(JsonNode json) {
    /** The components and handlers. */
    List<Plugin> plugins() {
      return Stream.of(COMPONENT, HANDLER)
          .flatMap(
              kind ->
                  json.path(kind).properties().stream()
                      .map(p -> new Plugin(kind, p.getKey(), p.getValue().path("class").asText())))
          .toList();
    }

    List<Plugin> withClass(String className) {
      return plugins().stream().filter(plugin -> plugin.className.equals(className)).toList();
    }

    boolean hasLearnedCodec() {
      return json.at("/codecFactory/class").asText().startsWith(PluginLines.PACKAGE);
    }

    /** Whether a handler has this component in one of its lists of components. */
    boolean listsComponent(String name) {
      return Stream.of("components", "first-components", "last-components")
          .flatMap(list -> json.findValues(list).stream())
          .anyMatch(components -> Json.texts(components).contains(name));
    }

    /** Whether this core is a leader that sends its overlay to its followers. */
    boolean replicatesOverlay() {
      return json.findValuesAsText("confFiles").stream()
          .anyMatch(files -> files.contains("configoverlay.json"));
    }

    /** The lines that would install the codec, with this core's own settings kept in them. */
    String codecLines() throws IOException {
      SolrConfigXml xml = SolrConfigXml.empty();
      copy(json.path("codecFactory"), xml, xml.add(xml.root(), "codecFactory"));
      Element indexConfig = xml.add(xml.root(), "indexConfig");
      copy(
          json.at("/indexConfig/mergePolicyFactory"),
          xml,
          xml.add(indexConfig, "mergePolicyFactory"));
      return PluginLines.addCodec(xml);
    }

    private static void copy(JsonNode plugin, SolrConfigXml xml, Element target) {
      for (Map.Entry<String, JsonNode> setting : plugin.properties()) {
        JsonNode value = setting.getValue();
        if (setting.getKey().equals("class")) {
          target.setAttribute("class", value.asText());
        } else {
          xml.addSetting(target, typeOf(value), setting.getKey(), value.asText());
        }
      }
    }

    private static String typeOf(JsonNode value) {
      if (value.isIntegralNumber()) {
        return value.isInt() ? "int" : "long";
      }
      return value.isNumber() ? "double" : value.isBoolean() ? "bool" : "str";
    }
  }
}
