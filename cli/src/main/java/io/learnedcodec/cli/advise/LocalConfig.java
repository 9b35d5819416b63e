// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import io.learnedcodec.config.PluginLines;
import io.learnedcodec.config.SolrConfigXml;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/**
 * Writes a user's configset for a local copy. The schema, caches, parsers, search components and
 * the handlers that the log asks for stay. What would write outside the copy or call another host
 * goes, and so does all that only indexing needs, whose classes then need not be found.
 */
final class LocalConfig {
  private static final String NOT_FOR_SEARCH =
      "/config/*[self::dataDir or self::directoryFactory or self::lib or self::updateHandler"
          + " or self::updateRequestProcessorChain or self::updateProcessor or self::restManager"
          + " or self::requestDispatcher or self::queryResponseWriter or self::circuitBreaker"
          + " or self::expressible or self::jmx] | /config/indexConfig/lockType";
  private static final String NO_RATES = "no-exchange-rates.xml";

  private final CoreFolder core;
  private final ConfigRules rules;
  private final Dropped dropped;

  LocalConfig(CoreFolder core, ConfigRules rules, Dropped dropped) {
    this.core = core;
    this.rules = rules;
    this.dropped = dropped;
  }

  /** Writes the configset into {@code conf}, with the codec and merge policy of the original. */
  void write(Path conf) throws IOException {
    copyFiles(conf);
    // Its values arrive as core properties, less those that name the original's folders.
    Files.deleteIfExists(conf.resolve("solrcore.properties"));

    SolrConfigXml config = SolrConfigXml.read(core.solrconfig());
    new JsonConfig(rules, dropped).rewrite(conf, config);
    restrict(config);
    config.write(conf.resolve("solrconfig.xml"));

    String named = core.properties().getOrDefault("schema", "schema.xml");
    for (String schema : List.of(named, "managed-schema", "managed-schema.xml")) {
      if (Files.isRegularFile(conf.resolve(schema))
          && conf.resolve(schema).normalize().startsWith(conf)) {
        dropExchangeRates(conf, conf.resolve(schema));
      }
    }
  }

  /** Follows links and makes real files, so that nothing written here can land in the original. */
  private void copyFiles(Path conf) throws IOException {
    Path source = core.conf().toRealPath();
    Path index = core.index().toRealPath();
    List<Path> files;
    try (Stream<Path> all = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
      files = all.filter(Files::isRegularFile).filter(file -> !file.startsWith(index)).toList();
    }
    for (Path file : files) {
      Path copy = conf.resolve(source.relativize(file));
      Files.createDirectories(copy.getParent());
      // Not Files.copy(Path, Path), which would keep a file read-only.
      try (OutputStream out = Files.newOutputStream(copy)) {
        Files.copy(file, out);
      }
    }
  }

  private void restrict(SolrConfigXml config) {
    dropped.add(ConfigRules.LISTENERS, config.remove("//listener"));
    dropped.add(ConfigRules.REMOTE, config.remove("//shardHandlerFactory"));
    config.remove(NOT_FOR_SEARCH);
    PluginLines.removeComponent(config);
    for (Element plugin : config.select("/config/requestHandler | /config/queryParser")) {
      if (!rules.keepsPlugin(
          plugin.getTagName(), plugin.getAttribute("name"), plugin.getAttribute("class"))) {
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
  private void dropExchangeRates(Path conf, Path file) throws IOException {
    SolrConfigXml schema = SolrConfigXml.read(file);
    List<Element> types = schema.select("//*[@ratesFileLocation]");
    for (Element type : types) {
      List.of("providerClass", "ratesFileLocation", "refreshInterval")
          .forEach(type::removeAttribute);
      type.setAttribute("currencyConfig", NO_RATES);
    }
    if (!types.isEmpty()) {
      Files.writeString(conf.resolve(NO_RATES), "<currencyConfig><rates/></currencyConfig>");
      schema.write(file);
      dropped.add(ConfigRules.REMOTE, types.size());
    }
  }
}
