// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.config;

import java.io.IOException;
import java.util.List;
import org.w3c.dom.Element;

/** Puts the plugin into a {@code solrconfig.xml}, or takes it out, keeping the other settings. */
public final class PluginLines {
  /** What the name of each of the plugin's Solr classes starts with. */
  public static final String PACKAGE = "io.learnedcodec.solr.";

  /** The name under which the search component is registered. */
  public static final String COMPONENT = "learned";

  /** The search component that takes the place of Solr's own: the "one line". */
  public static final String COMPONENT_CLASS = PACKAGE + "LearnedSearchComponent";

  /** The name under which the handler is registered. */
  public static final String HANDLER = "/admin/learned";

  public static final String HANDLER_CLASS = PACKAGE + "LearnedHandler";

  /** The component of release 1.1, which replaces only Solr's {@code query}. */
  public static final String QUERY_COMPONENT_CLASS = PACKAGE + "LearnedQueryComponent";

  private static final String CODEC = PACKAGE + "LearnedCodecFactory";
  private static final String MERGE_POLICY = PACKAGE + "LearnedMergePolicyFactory";
  private static final String OURS = "[starts-with(@class, '" + PACKAGE + "')]";
  private static final String PREFIX_SETTING = "wrapped.prefix";

  private PluginLines() {}

  /** Adds the search component, the handler and the codec, and returns them as lines to paste. */
  public static String addTo(SolrConfigXml config) throws IOException {
    return addComponentAndHandler(config) + addCodec(config);
  }

  /** Returns the lines that need no change to any segment. */
  public static String oneLineAndHandler() {
    return addComponentAndHandler(SolrConfigXml.empty());
  }

  private static String addComponentAndHandler(SolrConfigXml config) {
    return SolrConfigXml.toXml(addComponent(config)) + SolrConfigXml.toXml(addHandler(config));
  }

  /** Adds the search component, unless the configuration has it, and returns its element. */
  public static Element addComponent(SolrConfigXml config) {
    return addPlugin(config, "searchComponent", COMPONENT, COMPONENT_CLASS);
  }

  /** Adds the handler, unless the configuration has it, and returns its element. */
  public static Element addHandler(SolrConfigXml config) {
    return addPlugin(config, "requestHandler", HANDLER, HANDLER_CLASS);
  }

  private static Element addPlugin(SolrConfigXml config, String tag, String name, String type) {
    List<Element> present = config.select("/config/" + tag + "[@class = '" + type + "']");
    if (!present.isEmpty()) {
      return present.get(0);
    }
    Element plugin = config.add(config.root(), tag);
    plugin.setAttribute("name", name);
    plugin.setAttribute("class", type);
    return plugin;
  }

  /** Adds the codec and the merge policy, and returns them as lines to paste. */
  public static String addCodec(SolrConfigXml config) throws IOException {
    Element codec = config.child(config.root(), "codecFactory");
    String current = codec.getAttribute("class");
    if (!current.isEmpty() && !current.equals(CODEC) && !current.endsWith(".SchemaCodecFactory")) {
      throw new IOException(
          "this core uses the codec factory " + current + ", which Learned Codec would replace");
    }
    codec.setAttribute("class", CODEC);
    config.remove("/config/codecFactory/*[@name = 'enabled']");

    Element policy = config.child(config.child(config.root(), "indexConfig"), "mergePolicyFactory");
    if (!SolrConfigXml.toXml(policy).contains(MERGE_POLICY)) {
      wrap(config, policy);
    }
    return SolrConfigXml.toXml(codec)
        + "<indexConfig>\n"
        + SolrConfigXml.toXml(policy).indent(2)
        + "</indexConfig>\n";
  }

  /** Makes the plugin's merge policy wrap the one that {@code policy} names, with its settings. */
  private static void wrap(SolrConfigXml config, Element policy) {
    String inner = policy.getAttribute("class");
    policy.setAttribute("class", MERGE_POLICY);
    if (inner.isEmpty()) {
      return;
    }
    List<Element> settings = SolrConfigXml.children(policy);
    config.addSetting(policy, PREFIX_SETTING, "inner");
    config.addSetting(policy, "inner.class", inner);
    for (Element setting : settings) {
      setting.setAttribute("name", "inner." + setting.getAttribute("name"));
      policy.appendChild(setting);
    }
  }

  /**
   * Removes every mention of the plugin, so that the core writes stock segments. A merge policy
   * that the plugin's merge policy wraps is removed too.
   */
  public static void removeFrom(SolrConfigXml config) {
    config.remove("/config/codecFactory" + OURS + "/*[@name != 'compressionMode']");
    config
        .select("/config/codecFactory" + OURS)
        .forEach(codec -> codec.setAttribute("class", "solr.SchemaCodecFactory"));
    removeComponents(config);
    config.remove("//*" + OURS + " | //mergePolicyFactory[str = '" + MERGE_POLICY + "']");
  }

  /** Removes the plugin's search components, so that handlers use Solr's own again. */
  public static void removeComponents(SolrConfigXml config) {
    // A handler that lists a LearnedQueryComponent needs a query component under that name.
    String query = "/config/searchComponent[@class = '" + QUERY_COMPONENT_CLASS + "']";
    config.remove(query + "[@name = 'query'] | " + query + "/*");
    config.select(query).forEach(other -> other.setAttribute("class", "solr.QueryComponent"));

    String others = "/config/searchComponent" + OURS;
    config.remove("//arr[contains(@name, 'components')]/str[. = " + others + "/@name]");
    config.remove(others);
    config.remove("//arr[@name = 'last-components' or @name = 'first-components'][not(*)]");
    config.remove("/config/initParams[not(*)]");
  }
}
