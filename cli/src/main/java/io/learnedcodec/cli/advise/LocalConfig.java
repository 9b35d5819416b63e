// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import static java.util.stream.Collectors.joining;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.IndexFolder;
import io.learnedcodec.cli.Json;
import io.learnedcodec.config.PluginLines;
import io.learnedcodec.config.SolrConfigXml;
import io.learnedcodec.solr.LearnedHandler;
import io.learnedcodec.solr.training.TrainingSettings;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.w3c.dom.Element;

/**
 * Writes a user's configset for a local copy. The schema, caches, parsers, search components and
 * search handlers stay. What would write outside the copy or call another host goes, and so does
 * all that only indexing needs, whose classes then need not be found.
 */
final class LocalConfig {
  private static final String NOT_FOR_SEARCH =
      "/config/*[self::dataDir or self::directoryFactory or self::lib or self::updateHandler"
          + " or self::updateRequestProcessorChain or self::updateProcessor or self::restManager"
          + " or self::queryResponseWriter or self::circuitBreaker"
          + " or self::expressible or self::jmx] | /config/indexConfig/lockType | /config/requestDispatcher/*";
  private static final String NO_RATES = "no-exchange-rates.xml";

  private final CoreConfig original;
  private final ConfigRules rules;
  private final Dropped dropped;

  LocalConfig(CoreConfig original, ConfigRules rules, Dropped dropped) {
    this.original = original;
    this.rules = rules;
    this.dropped = dropped;
  }

  /** Writes the configset into {@code conf}, with the codec and merge policy of the original. */
  void write(Path conf) throws IOException {
    copyFiles(conf);
    // It may name the original's data folder. Its values reach the copy as the original's do.
    Files.deleteIfExists(conf.resolve("solrcore.properties"));

    SolrConfigXml config = original.solrconfig();
    Map<String, String> allowed = allowLists(config);
    new JsonConfig(rules, dropped).rewrite(original, conf, config);
    restrict(config);
    addHandler(config, allowed);
    config.write(conf.resolve("solrconfig.xml"));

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
   * Follows links and makes real files, so that nothing written here can land in the original. Like
   * Solr, it is not troubled by a file that cannot be read until the configuration names it.
   */
  private void copyFiles(Path conf) throws IOException {
    Files.createDirectories(conf);
    Path source = original.conf();
    Files.walkFileTree(
        source,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes unused)
              throws IOException {
            return IndexFolder.isIndex(folder)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            if (attributes.isRegularFile() && Files.isReadable(file)) {
              Path copy = conf.resolve(source.relativize(file));
              PathUtils.createParentDirectories(copy);
              // Not Files.copy(Path, Path), which would keep a file read-only.
              try (OutputStream out = Files.newOutputStream(copy)) {
                Files.copy(file, out);
              }
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException unused) {
            return FileVisitResult.CONTINUE;
          }
        });
  }

  /** What an installed plugin lets training parse, so that the copy learns what the core would. */
  private Map<String, String> allowLists(SolrConfigXml config) throws IOException {
    Map<String, String> lists = new TreeMap<>();
    for (String key : TrainingSettings.KEYS) {
      for (Element setting : config.select("/config/requestHandler/*[@name = '" + key + "']")) {
        List<Element> items = SolrConfigXml.children(setting);
        Stream<Element> words = items.isEmpty() ? Stream.of(setting) : items.stream();
        lists.put(key, words.map(Element::getTextContent).collect(joining(",")));
      }
      original
          .overlay()
          .path("requestHandler")
          .findValues(key)
          .forEach(
              list ->
                  lists.put(
                      key, list.isArray() ? String.join(",", Json.texts(list)) : list.asText()));
    }
    return lists;
  }

  private static void addHandler(SolrConfigXml config, Map<String, String> settings) {
    Element handler = config.add(config.root(), "requestHandler");
    handler.setAttribute("name", PluginLines.HANDLER);
    handler.setAttribute("class", LearnedHandler.class.getName());
    settings.forEach((name, value) -> config.addSetting(handler, name, value));
  }

  private void restrict(SolrConfigXml config) {
    dropped.add(ConfigRules.LISTENERS, config.remove("//listener"));
    dropped.add(ConfigRules.REMOTE, config.remove("//shardHandlerFactory"));
    config.remove(NOT_FOR_SEARCH);
    PluginLines.removeComponent(config);
    PluginLines.removeQueryComponent(config);
    for (Element plugin : config.select("/config/requestHandler | /config/queryParser")) {
      if (!rules.keepsPlugin(
          plugin.getTagName(),
          plugin.getAttribute("name"),
          plugin.getAttribute("class"),
          Boolean.parseBoolean(plugin.getAttribute("default")))) {
        SolrConfigXml.detach(plugin);
      }
    }
    for (Element setting :
        config.select("(//requestHandler | //initParams)//*[not(self::lst)][@name]")) {
      if (!rules.keepsParam(setting.getAttribute("name"), setting.getTextContent())) {
        SolrConfigXml.detach(setting);
      }
    }
    for (Element setting : config.select("//searchComponent//*[@name][not(*)]")) {
      if (ConfigRules.isWrittenFolder(setting.getAttribute("name"))) {
        setting.setTextContent(rules.nextFolder());
      }
    }
    Element join = config.add(config.root(), "queryParser");
    join.setAttribute("name", "join");
    join.setAttribute("class", LocalJoinQParserPlugin.class.getName());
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
