// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Iterables;
import io.learnedcodec.config.PluginLines;
import io.learnedcodec.config.SolrConfigXml;
import io.learnedcodec.solr.LearningComponent;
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
  private static final String LEARNER = LearningComponent.class.getName();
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
          "cache");

  private final ObjectMapper json = new ObjectMapper();
  private final ConfigRules rules;
  private final Dropped dropped;

  /** The names under which the plugin's learning component is registered. */
  private final Set<String> learners = new HashSet<>();

  JsonConfig(ConfigRules rules, Dropped dropped) {
    this.rules = rules;
    this.dropped = dropped;
  }

  /** Writes the files into {@code conf}. A component may be defined in XML and used in JSON. */
  void rewrite(CoreConfig original, Path conf, SolrConfigXml xml) throws IOException {
    xml.select("/config/searchComponent[@class = '" + LEARNER + "']")
        .forEach(component -> learners.add(component.getAttribute("name")));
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
        .filter(mention -> learners.contains(mention.getTextContent().strip()))
        .forEach(SolrConfigXml::detach);
  }

  private void restrictPlugins(ObjectNode overlay) {
    dropped.add(ConfigRules.LISTENERS, overlay.path("listener").size());
    overlay.retain(SEARCH_SECTIONS);
    for (Map.Entry<String, JsonNode> component : overlay.path("searchComponent").properties()) {
      String className = component.getValue().path("class").asText();
      if (className.equals(LEARNER)) {
        learners.add(component.getKey());
      } else if (className.equals(PluginLines.QUERY_COMPONENT)
          && !component.getKey().equals("query")) {
        ((ObjectNode) component.getValue()).retain("name").put("class", "solr.QueryComponent");
      }
    }
    for (String kind : List.of("requestHandler", "searchComponent", "queryParser")) {
      overlay
          .path(kind)
          .properties()
          .removeIf(
              p ->
                  !rules.keepsPlugin(
                      kind,
                      p.getKey(),
                      p.getValue().path("class").asText(),
                      p.getValue().path("default").asBoolean()));
    }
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
      } else if (ConfigRules.isWrittenFolder(name)) {
        setting.setValue(json.getNodeFactory().textNode(rules.nextFolder()));
      } else if (name.endsWith("components")) {
        Iterables.removeIf(value, component -> learners.contains(component.asText()));
      } else if (!value.isObject() && !rules.keepsParam(name, value.toString())) {
        all.remove();
      }
    }
    node.forEach(this::restrictSettings);
  }
}
