// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.google.common.collect.Iterables;
import io.learnedcodec.config.PluginLines;
import io.learnedcodec.config.SolrConfigXml;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Applies the {@link ConfigRules} to the files that Solr's Config and Parameters APIs write. */
final class JsonConfig {
  private static final Set<String> SEARCH_SECTIONS =
      Set.of(
          "props",
          "userProps",
          "requestHandler",
          "searchComponent",
          "queryParser",
          "initParams",
          "valueSourceParser",
          "transformer",
          "listener",
          "cache");

  private final ObjectMapper json = new ObjectMapper();
  private final ConfigRules rules;
  private final Dropped dropped;

  /** The names of the plugin's components, which are removed from every handler's lists too. */
  private final Set<String> removed = new HashSet<>();

  JsonConfig(ConfigRules rules, Dropped dropped) {
    this.rules = rules;
    this.dropped = dropped;
  }

  /** Writes the files into {@code conf}. A component may be defined in XML and used in JSON. */
  void rewrite(CoreConfig original, Path conf, SolrConfigXml xml) throws IOException {
    xml.select("/config/searchComponent").stream()
        .filter(component -> isRemoved(component.getAttribute("class")))
        .forEach(component -> removed.add(component.getAttribute("name")));
    for (String name : List.of(CoreConfig.OVERLAY, "params.json")) {
      Optional<Map<?, ?>> content = original.json(name);
      if (content.isPresent()) {
        ObjectNode root = json.valueToTree(content.get());
        if (name.equals(CoreConfig.OVERLAY)) {
          restrictPlugins(root);
        }
        restrictSettings(root);
        json.writeValue(conf.resolve(name).toFile(), root);
      }
    }
    xml.select("//arr[contains(@name, 'components')]/str").stream()
        .filter(mention -> removed.contains(mention.getTextContent().strip()))
        .forEach(SolrConfigXml::detach);
  }

  /** A LearnedQueryComponent is not removed, but replaced with Solr's query component. */
  private static boolean isRemoved(String className) {
    return className.startsWith(PluginLines.PACKAGE)
        && !className.equals(PluginLines.QUERY_COMPONENT_CLASS);
  }

  private void restrictPlugins(ObjectNode overlay) {
    overlay.retain(SEARCH_SECTIONS);
    Iterables.removeIf(
        overlay.path("listener"),
        listener ->
            !rules.keepsListener(listener.path("event").asText(), listener.path("class").asText()));
    for (Map.Entry<String, JsonNode> component : overlay.path("searchComponent").properties()) {
      String className = component.getValue().path("class").asText();
      if (isRemoved(className)) {
        removed.add(component.getKey());
      } else if (className.equals(PluginLines.QUERY_COMPONENT_CLASS)
          && !component.getKey().equals("query")) {
        ((ObjectNode) component.getValue()).retain("name").put("class", "solr.QueryComponent");
      }
    }
    for (String kind : List.of("requestHandler", "searchComponent", "queryParser")) {
      overlay.path(kind).properties().removeIf(p -> !applyRules(kind, p.getKey(), p.getValue()));
    }
  }

  /** Returns whether the plugin stays. */
  private boolean applyRules(String kind, String name, JsonNode plugin) {
    String className = plugin.path("class").asText();
    ConfigRules.Fate fate =
        rules.fateOf(kind, name, className, plugin.path("default").asBoolean(), plugin.toString());
    if (fate == ConfigRules.Fate.KEEP_LAZILY && plugin instanceof ObjectNode settings) {
      settings.put("startup", "lazy");
    }
    return fate != ConfigRules.Fate.DROP;
  }

  private void restrictSettings(JsonNode node) {
    for (Iterator<Map.Entry<String, JsonNode>> all = node.properties().iterator();
        all.hasNext(); ) {
      Map.Entry<String, JsonNode> setting = all.next();
      String name = setting.getKey();
      JsonNode value = setting.getValue();
      if (name.equals("shardHandlerFactory")) {
        dropped.add(ConfigRules.REMOTE, 1);
        all.remove();
      } else if (ConfigRules.isDictionarySetting(name)) {
        setting.setValue(TextNode.valueOf(rules.dictionarySetting(name, value.asText())));
      } else if (name.endsWith("components")) {
        Iterables.removeIf(value, component -> removed.contains(component.asText()));
      } else if (!value.isObject()
          && !value.path(0).isObject()
          && !rules.keepsParam(name, value.toString())) {
        all.remove();
      }
    }
    node.forEach(this::restrictSettings);
  }
}
