// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.IndexFolder;
import io.learnedcodec.config.SolrConfigXml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.util.PropertiesUtil;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/**
 * Where the parts of a user's core are, found as Solr would find them.
 *
 * @param loggedNames what a log calls this core; empty if that is unknown
 * @param properties those of the core's properties that its copies can share
 */
record CoreFolder(
    String name,
    List<String> loggedNames,
    Path folder,
    Path index,
    Path conf,
    Path solrconfig,
    Map<String, String> properties) {

  /** These tie a core to its own files or to its cluster. */
  private static final Set<String> NOT_SHARED =
      Set.of(
          "name",
          "config",
          "configSet",
          "configSetProperties",
          "properties",
          "dataDir",
          "ulogDir",
          "instanceDir",
          "collection",
          "shard",
          "coreNodeName",
          "loadOnStartup",
          "transient");

  /** Takes a core's folder or an index, and the configset if it is not where the core says. */
  static CoreFolder locate(Path folder, @Nullable Path configSet) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new CliException(folder + " is not a folder: give the core's folder first, then logs");
    }
    Properties core = IndexFolder.properties(folder.resolve("core.properties"));
    String configName = core.getProperty("config", "solrconfig.xml");
    Path conf = configSet != null ? conf(configSet, configName) : ownConf(folder, core, configName);
    String extra = core.getProperty("properties");
    core.putAll(
        IndexFolder.properties(
            extra == null ? conf.resolve("solrcore.properties") : folder.resolve(extra)));

    Path solrconfig = conf.resolve(configName);
    String name = core.getProperty("name", String.valueOf(folder.toRealPath().getFileName()));
    Path index = IndexFolder.isIndex(folder) ? folder : ownIndex(folder, name, core, solrconfig);
    Map<String, String> shared = new TreeMap<>();
    core.stringPropertyNames().forEach(key -> shared.put(key, core.getProperty(key)));
    shared.keySet().removeAll(NOT_SHARED);
    List<String> logged =
        Stream.of("name", "collection").filter(core::containsKey).map(core::getProperty).toList();
    return new CoreFolder(name, logged, folder, index, conf, solrconfig, shared);
  }

  private static Path conf(Path configSet, String configName) {
    for (Path conf : List.of(configSet.resolve("conf"), configSet)) {
      if (Files.isRegularFile(conf.resolve(configName))) {
        return conf;
      }
    }
    throw new CliException(
        "no " + configName + " in " + configSet + ": name the core's configset with --config");
  }

  private static Path ownConf(Path folder, Properties core, String configName) throws IOException {
    String configSet = core.getProperty("configSet");
    if (configSet != null) {
      for (Path home = folder.toRealPath(); home != null; home = home.getParent()) {
        Path shared = home.resolve("configsets").resolve(configSet);
        if (Files.isDirectory(shared)) {
          return conf(shared, configName);
        }
      }
      throw new CliException("cannot find the configset " + configSet + ": name it with --config");
    }
    if (core.containsKey("collection") && Files.notExists(folder.resolve("conf"))) {
      throw new CliException(
          "this replica's configset is in ZooKeeper: fetch it with `bin/solr zk downconfig`,"
              + " and name its folder with --config");
    }
    return conf(folder, configName);
  }

  private static Path ownIndex(Path folder, String name, Properties core, Path solrconfig)
      throws IOException {
    List<Element> configured = SolrConfigXml.read(solrconfig).select("/config/dataDir");
    String data =
        core.getProperty("dataDir", configured.isEmpty() ? "" : configured.get(0).getTextContent());
    try {
      data = PropertiesUtil.substituteProperty(data, withImplicit(folder, name, core)).strip();
    } catch (SolrException e) {
      throw new CliException("cannot tell where dataDir is: " + e.getMessage(), e);
    }
    Path index = IndexFolder.inDataFolder(folder.resolve(data.isEmpty() ? "data" : data));
    if (!IndexFolder.isIndex(index)) {
      throw new CliException(
          "no index in " + index + ": give a core's folder, or an index's folder and --config");
    }
    return index;
  }

  /** Adds the properties that Solr defines for every core, such as {@code solr.core.name}. */
  private static Properties withImplicit(Path folder, String name, Properties core) {
    Properties all = new Properties();
    all.putAll(core);
    core.forEach((key, value) -> all.put("solr.core." + key, value));
    all.setProperty("solr.core.name", name);
    all.setProperty("solr.core.instanceDir", folder.toAbsolutePath().toString());
    return all;
  }
}
