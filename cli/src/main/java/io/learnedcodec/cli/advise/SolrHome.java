// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import io.learnedcodec.config.SolrConfigXml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.apache.solr.common.util.PropertiesUtil;
import org.apache.solr.common.util.StrUtils;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/**
 * The node that a core belongs to, as far as its folders show it.
 *
 * @param folder null if no folder above the core looks like a node's home
 * @param settings the top-level settings of {@code solr.xml}, with properties unresolved
 * @param defined the node's system properties; see {@link NodeProperties}
 */
record SolrHome(@Nullable Path folder, Map<String, String> settings, Map<String, String> defined) {
  private static final String HOME_PROPERTY = "solr.solr.home";
  private static final String SOLR_XML = "solr.xml";

  /** Solr 9 needs no {@code solr.xml}, so a folder of configsets marks a home too. */
  static SolrHome above(Path core) throws IOException {
    Map<String, String> defined = NodeProperties.takeOut();
    String named = System.getProperty(HOME_PROPERTY);
    if (named != null) {
      return at(Path.of(named).toAbsolutePath(), defined);
    }
    Path parent = core.toRealPath().getParent();
    for (Path home = parent; home != null; home = home.getParent()) {
      boolean marked =
          Files.isRegularFile(home.resolve(SOLR_XML))
              || Files.isDirectory(home.resolve("configsets"));
      if (marked && !isOpenToAll(home)) {
        return at(home, defined);
      }
    }
    boolean discovered =
        parent != null && Files.exists(core.resolve("core.properties")) && !isOpenToAll(parent);
    return new SolrHome(discovered ? parent : null, Map.of(), defined);
  }

  /** A folder such as /tmp is never taken for a home, since anyone could have put jars in it. */
  private static boolean isOpenToAll(Path folder) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(folder, PosixFileAttributeView.class);
    return view != null
        && view.readAttributes().permissions().contains(PosixFilePermission.OTHERS_WRITE);
  }

  private static SolrHome at(Path home, Map<String, String> defined) throws IOException {
    Map<String, String> settings = new HashMap<>();
    if (Files.isReadable(home.resolve(SOLR_XML))) {
      for (Element setting : SolrConfigXml.read(home.resolve(SOLR_XML)).select("/solr/*[@name]")) {
        settings.put(setting.getAttribute("name"), setting.getTextContent());
      }
    }
    return new SolrHome(home, settings, defined);
  }

  /** What {@code bin/solr} defines for every core. */
  Properties properties() {
    Properties properties = new Properties();
    properties.putAll(defined);
    if (folder != null) {
      properties.setProperty(HOME_PROPERTY, folder.toString());
    }
    return properties;
  }

  /** Where a core's {@code configSet} is. */
  Optional<Path> configSet(String name) {
    return resolve(setting("configSetBaseDir", "solr.configSetBaseDir").orElse("configsets"))
        .map(base -> base.resolve(name))
        .or(() -> resolve(name).filter(unused -> Path.of(name).isAbsolute()))
        .filter(Files::isDirectory);
  }

  /** The folder that holds the data of all cores, if they do not keep it themselves. */
  Optional<Path> dataHome() {
    return setting("solrDataHome", NodeProperties.DATA_HOME).flatMap(this::resolve);
  }

  /** The folders whose jars every core gets. */
  List<Path> libs() {
    List<String> names = new ArrayList<>(List.of("lib"));
    names.addAll(StrUtils.splitSmart(setting("sharedLib", "solr.sharedLib").orElse(""), ','));
    return names.stream().flatMap(name -> resolve(name.strip()).stream()).distinct().toList();
  }

  /** Returns the node's limit on boolean clauses, which a core can only lower. */
  Optional<Integer> maxBooleanClauses() {
    return setting("maxBooleanClauses", "solr.max.booleanClauses").map(Integer::valueOf);
  }

  /** Reads a setting of {@code solr.xml}, or else the property that Solr's stock file names. */
  private Optional<String> setting(String name, String property) {
    String text = settings.getOrDefault(name, "${" + property + ":}");
    return Optional.of(PropertiesUtil.substituteProperty(text, properties()).strip())
        .filter(value -> !value.isEmpty());
  }

  private Optional<Path> resolve(String name) {
    Path path = Path.of(name);
    return path.isAbsolute()
        ? Optional.of(path)
        : Optional.ofNullable(folder).map(home -> home.resolve(path));
  }
}
