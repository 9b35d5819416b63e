// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.IndexFolder;
import io.learnedcodec.cli.Json;
import io.learnedcodec.cli.replay.Variant;
import io.learnedcodec.config.PluginLines;
import io.learnedcodec.config.SolrConfigXml;
import io.learnedcodec.solr.training.TrainingSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.w3c.dom.Element;

/**
 * Adapts a user's configset for the local copies. The schema, caches, parsers, search components,
 * handlers and warming queries stay. Whatever would write outside a copy or call another host is
 * removed. So is all that only indexing needs, so that its classes need not be found.
 */
final class LocalConfig {
  private static final String NOT_FOR_SEARCH =
      "/config/*[self::dataDir or self::directoryFactory or self::lib or self::updateHandler"
          + " or self::updateRequestProcessorChain or self::updateProcessor or self::restManager"
          + " or self::queryResponseWriter or self::circuitBreaker"
          + " or self::expressible or self::jmx] | /config/indexConfig/lockType | /config/requestDispatcher/*";
  private static final String SOLRCONFIG = "solrconfig.xml";
  private static final String NO_RATES = "no-exchange-rates.xml";

  private final CoreConfig original;
  private final ConfigRules rules;
  private final Dropped dropped;

  LocalConfig(CoreConfig original, ConfigRules rules, Dropped dropped) {
    this.original = original;
    this.rules = rules;
    this.dropped = dropped;
  }

  /** Writes a configset for each copy into its folder in {@code home}. */
  void write(Path home, List<Variant> copies) throws IOException {
    SolrConfigXml config = original.solrconfig();
    Map<String, String> component =
        settingsOf(config, "searchComponent", PluginLines.COMPONENT_CLASS);
    Map<String, String> handler = settingsOf(config, "requestHandler", PluginLines.HANDLER_CLASS);
    handler.keySet().retainAll(TrainingSettings.KEYS); // A copy must not refresh by itself.
    Path common = home.resolve("common-conf");
    writeCommon(config, common);

    for (Variant copy : copies) {
      Path conf = Files.createDirectories(home.resolve(copy.core()).resolve("conf"));
      PathUtils.copyDirectory(common, conf);
      SolrConfigXml own = SolrConfigXml.read(conf.resolve(SOLRCONFIG));
      if (copy.hasCodec()) {
        PluginLines.addCodec(own);
      } else {
        PluginLines.removeFrom(own);
      }
      if (copy != Variant.STOCK) {
        addSettings(own, PluginLines.addComponent(own), component);
        addSettings(own, PluginLines.addHandler(own), handler);
      }
      own.write(conf.resolve(SOLRCONFIG));
    }
  }

  private static void addSettings(SolrConfigXml config, Element plugin, Map<String, String> all) {
    all.forEach((name, value) -> config.addSetting(plugin, name, value));
  }

  /** Writes what all copies have in common. It has the original's codec and merge policy. */
  private void writeCommon(SolrConfigXml config, Path conf) throws IOException {
    Folders.copy(original.conf(), conf, folder -> !IndexFolder.isIndex(folder));
    // This file may name the original's data folder. CopyConfigSets gives the copies its values.
    Files.deleteIfExists(conf.resolve("solrcore.properties"));

    new JsonConfig(rules, dropped).rewrite(original, conf, config);
    restrict(config);
    config.write(conf.resolve(SOLRCONFIG));

    Set<String> schemas = new HashSet<>(List.of("managed-schema", "managed-schema.xml"));
    schemas.add(original.schema());
    config
        .select("/config/schemaFactory/*[@name = 'managedSchemaResourceName']")
        .forEach(name -> schemas.add(original.resolveIfDefined(name.getTextContent())));
    for (String schema : schemas) {
      dropExchangeRates(conf, schema);
    }
  }

  /**
   * Returns the settings of a plugin that the original has already, so that the copies behave as
   * the core does.
   */
  private Map<String, String> settingsOf(SolrConfigXml config, String tag, String className)
      throws IOException {
    Map<String, String> settings = new TreeMap<>();
    for (Element setting : config.select("/config/" + tag + "[@class = '" + className + "']/*")) {
      List<Element> items = SolrConfigXml.children(setting);
      Stream<Element> words = items.isEmpty() ? Stream.of(setting) : items.stream();
      settings.put(
          setting.getAttribute("name"), words.map(Element::getTextContent).collect(joining(",")));
    }
    for (JsonNode plugin : original.overlay().path(tag)) {
      if (plugin.path("class").asText().equals(className)) {
        for (Map.Entry<String, JsonNode> setting : plugin.properties()) {
          JsonNode value = setting.getValue();
          settings.put(
              setting.getKey(),
              value.isArray() ? String.join(",", Json.texts(value)) : value.asText());
        }
      }
    }
    settings.keySet().removeAll(Set.of("name", "class"));
    return settings;
  }

  private void restrict(SolrConfigXml config) {
    dropped.add(ConfigRules.REMOTE, config.remove("//shardHandlerFactory"));
    for (Element listener : config.select("//listener")) {
      if (!rules.keepsListener(listener.getAttribute("event"), listener.getAttribute("class"))) {
        SolrConfigXml.detach(listener);
      }
    }
    config.remove(NOT_FOR_SEARCH);
    PluginLines.removeComponents(config);
    for (Element plugin : config.select("/config/requestHandler | /config/queryParser")) {
      ConfigRules.Fate fate =
          rules.fateOf(
              plugin.getTagName(),
              plugin.getAttribute("name"),
              plugin.getAttribute("class"),
              Boolean.parseBoolean(plugin.getAttribute("default")),
              SolrConfigXml.toXml(plugin));
      if (fate == ConfigRules.Fate.DROP) {
        SolrConfigXml.detach(plugin);
      } else if (fate == ConfigRules.Fate.KEEP_LAZILY) {
        plugin.setAttribute("startup", "lazy");
      }
    }
    String withParams = "(//requestHandler | //initParams | //listener)";
    for (Element setting : config.select(withParams + "//*[not(self::lst)][@name]")) {
      // The text of a list of warming queries is that of all its parameters, which follow.
      boolean isQueryList = setting.getElementsByTagName("lst").getLength() > 0;
      if (!isQueryList
          && !rules.keepsParam(setting.getAttribute("name"), setting.getTextContent())) {
        SolrConfigXml.detach(setting);
      }
    }
    for (Element setting : config.select("//searchComponent//*[@name][not(*)]")) {
      String name = setting.getAttribute("name");
      if (ConfigRules.isDictionarySetting(name)) {
        setting.setTextContent(rules.dictionarySetting(name, setting.getTextContent()));
      }
    }
    Element join = config.add(config.root(), "queryParser");
    join.setAttribute("name", "join");
    join.setAttribute("class", LocalJoinQParserPlugin.class.getName());
    config
        .add(config.root(), "directoryFactory")
        .setAttribute("class", SnapshotDirectoryFactory.class.getName());
  }

  /** A currency field can be set to download its rates when the core loads. */
  private void dropExchangeRates(Path conf, String name) throws IOException {
    SolrConfigXml schema;
    try {
      schema = SolrConfigXml.read(original.root(), name);
    } catch (IOException absentOrBroken) {
      return; // If this is the schema in use, Solr will say what is wrong with it.
    }
    List<Element> types = schema.select("//*[@ratesFileLocation]");
    for (Element type : types) {
      List.of("providerClass", "ratesFileLocation", "refreshInterval")
          .forEach(type::removeAttribute);
      type.setAttribute("currencyConfig", NO_RATES);
    }
    if (!types.isEmpty()) {
      Files.writeString(conf.resolve(NO_RATES), "<currencyConfig><rates/></currencyConfig>");
      Path file = conf.resolve(name).normalize();
      if (!file.startsWith(conf)) {
        throw new CliException(name + " downloads exchange rates: move it into the configset");
      }
      PathUtils.createParentDirectories(file);
      schema.write(file);
      dropped.add(ConfigRules.REMOTE, types.size());
    }
  }
}
