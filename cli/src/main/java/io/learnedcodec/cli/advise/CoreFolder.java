// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import com.google.common.collect.Maps;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.IndexFolder;
import io.learnedcodec.compat.LuceneApi;
import io.learnedcodec.config.SolrConfigXml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.solr.common.SolrException;
import org.apache.solr.core.CoreDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * Where the parts of a user's core are, found as Solr would find them.
 *
 * @param loggedNames what a log calls this core; empty if that is unknown
 */
record CoreFolder(
    String name, List<String> loggedNames, Path index, CoreConfig config, SolrHome home) {

  /** Returns the folder above the index, which also has dictionaries and external file fields. */
  Path data() {
    return index.resolve("..");
  }

  /** Takes a core's folder or an index, and the configset if it is not where the core says. */
  static CoreFolder locate(Path folder, @Nullable Path configSet) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new CliException(folder + " is not a folder: give the core's folder first, then logs");
    }
    Properties stated = IndexFolder.properties(folder.resolve("core.properties"));
    SolrHome home = SolrHome.above(folder);
    CoreDescriptor core =
        new CoreDescriptor(
            stated.getProperty("name", String.valueOf(folder.toRealPath().getFileName())),
            folder.toAbsolutePath().normalize(),
            Maps.fromProperties(stated),
            home.properties(),
            null);
    Path root = configSet != null ? named(configSet) : ownRoot(core, stated, home);
    if (Stream.of(root.resolve("conf"), root)
        .noneMatch(conf -> Files.isRegularFile(conf.resolve(core.getConfigName())))) {
      throw new CliException(
          "no %s in %s: name the core's configset with --config"
              .formatted(core.getConfigName(), root));
    }
    CoreConfig config =
        new CoreConfig(
                root, core.getConfigName(), core.getSchemaName(), properties(core, home, root))
            .withUserProperties();
    List<String> logged =
        Stream.of("name", "collection")
            .filter(stated::containsKey)
            .map(key -> core.getCoreProperty(key, ""))
            .toList();
    Path index = IndexFolder.isIndex(folder) ? folder : ownIndex(core, config, home);
    return new CoreFolder(core.getName(), logged, index, config, home);
  }

  private static Path named(Path configSet) {
    Path folder = configSet.toAbsolutePath().normalize();
    Path parent = folder.getParent();
    return parent != null && folder.endsWith("conf") && Files.notExists(folder.resolve("conf"))
        ? parent
        : folder;
  }

  private static Path ownRoot(CoreDescriptor core, Properties stated, SolrHome home) {
    String configSet = core.getConfigSet();
    if (configSet != null) {
      return home.configSet(configSet)
          .orElseThrow(
              () ->
                  new CliException(
                      "cannot find the configset " + configSet + ": name it with --config"));
    }
    if (stated.containsKey("collection")
        && Files.notExists(core.getInstanceDir().resolve("conf"))) {
      throw new CliException(
          "this replica's configset is in ZooKeeper: fetch it with `bin/solr zk downconfig`,"
              + " and name its folder with --config");
    }
    return core.getInstanceDir();
  }

  /** A configset that was copied from a core brings that core's properties with it. */
  private static Properties properties(CoreDescriptor core, SolrHome home, Path root)
      throws IOException {
    Properties all = home.properties();
    if (LuceneApi.MAJOR == 9) { // Solr 10 reads only a file that core.properties names.
      all.putAll(IndexFolder.properties(root.resolve("solrcore.properties")));
      all.putAll(IndexFolder.properties(root.resolve("conf").resolve("solrcore.properties")));
    }
    all.putAll(core.getSubstitutableProperties());
    return all;
  }

  private static Path ownIndex(CoreDescriptor core, CoreConfig config, SolrHome home)
      throws IOException {
    Path index;
    try {
      index = IndexFolder.inDataFolder(dataFolder(core, config, home));
    } catch (SolrException e) {
      throw new CliException("cannot tell where dataDir is: " + e.getMessage(), e);
    }
    if (!IndexFolder.isIndex(index)) {
      throw new CliException(
          "no index in " + index + ": give a core's folder, or an index's folder and --config");
    }
    return index;
  }

  private static Path dataFolder(CoreDescriptor core, CoreConfig config, SolrHome home)
      throws IOException {
    SolrConfigXml xml = config.solrconfig();
    Path folder = core.getInstanceDir();
    Optional<String> configured =
        core.usingDefaultDataDir() ? text(xml, "/config/dataDir", config) : Optional.empty();
    if (configured.isPresent()) {
      return folder.resolve(configured.get());
    }
    return text(xml, "/config/directoryFactory/*[@name = 'solr.data.home']", config)
        .map(Path::of)
        .or(home::dataHome)
        .map(shared -> shared.resolve(String.valueOf(folder.getFileName())))
        .orElse(folder)
        .resolve(core.getDataDir());
  }

  private static Optional<String> text(SolrConfigXml xml, String xpath, CoreConfig config) {
    return xml.select(xpath).stream()
        .map(element -> config.resolve(element.getTextContent()))
        .filter(text -> !text.isEmpty())
        .findFirst();
  }
}
