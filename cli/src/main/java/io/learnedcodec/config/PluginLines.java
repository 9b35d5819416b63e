// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.config;

import java.io.IOException;
import java.util.List;
import org.w3c.dom.Element;

/** Puts the plugin into a {@code solrconfig.xml}, or takes it out, keeping the other settings. */
public final class PluginLines {
  /** Where the plugin's handler is registered. */
  public static final String HANDLER = "/admin/learned";

  /** What the name of each of the plugin's Solr classes starts with. */
  public static final String PACKAGE = "io.learnedcodec.solr.";

  /** The class that takes the place of Solr's component named {@code query}. */
  public static final String QUERY_COMPONENT = PACKAGE + "LearnedQueryComponent";

  private static final String CODEC = PACKAGE + "LearnedCodecFactory";
  private static final String MERGE_POLICY = PACKAGE + "LearnedMergePolicyFactory";
  private static final String OURS = "[starts-with(@class, '" + PACKAGE + "')]";
  private static final String PREFIX_SETTING = "wrapped.prefix";

  private PluginLines() {}

  /** Adds the query component and the codec, and returns them as lines to paste. */
  public static String addTo(SolrConfigXml config) throws IOException {
    return addQueryComponent(config) + addCodec(config);
  }

  /**
   * Whether a component named {@code query} of this class does more than Solr's or the plugin's.
   */
  public static boolean isOwnQueryComponent(String className) {
    return !className.isEmpty()
        && !className.equals(QUERY_COMPONENT)
        && !className.matches("(org\\.apache\\.)?solr\\.(.*\\.)?QueryComponent");
  }

  /** Returns the line that it added, or nothing if the core has a query component of its own. */
  public static String addQueryComponent(SolrConfigXml config) {
    List<Element> named = config.select("/config/searchComponent[@name = 'query']");
    Element component =
        named.isEmpty()
            ? config.add(config.root(), "searchComponent")
            : named.get(named.size() - 1);
    if (isOwnQueryComponent(component.getAttribute("class"))) {
      return "";
    }
    component.setAttribute("name", "query");
    component.setAttribute("class", QUERY_COMPONENT);
    return SolrConfigXml.toXml(component);
  }

  /** Adds the codec, the merge policy and the handler, and returns them as lines to paste. */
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

    config.remove("/config/requestHandler" + OURS + "[@name != '" + HANDLER + "']");
    List<Element> handlers = config.select("/config/requestHandler" + OURS);
    Element handler =
        handlers.isEmpty() ? config.add(config.root(), "requestHandler") : handlers.get(0);
    handler.setAttribute("name", HANDLER);
    handler.setAttribute("class", PACKAGE + "LearnedHandler");

    return SolrConfigXml.toXml(codec)
        + "<indexConfig>\n"
        + SolrConfigXml.toXml(policy).indent(2)
        + "</indexConfig>\n"
        + SolrConfigXml.toXml(handler);
  }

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
   * Makes a configuration write stock segments without the plugin's help. A merge policy that the
   * plugin's wraps goes with it.
   */
  public static void removeFrom(SolrConfigXml config) {
    config.remove("/config/codecFactory" + OURS + "/*[@name != 'compressionMode']");
    config
        .select("/config/codecFactory" + OURS)
        .forEach(codec -> codec.setAttribute("class", "solr.SchemaCodecFactory"));
    removeComponent(config);
    removeQueryComponent(config);
    config.remove("//*" + OURS + " | //mergePolicyFactory[str = '" + MERGE_POLICY + "']");
  }

  /** Puts Solr's query component back. Handlers keep their mentions of it. */
  public static void removeQueryComponent(SolrConfigXml config) {
    String ours = "/config/searchComponent[@class = '" + QUERY_COMPONENT + "']";
    config.remove(ours + "[@name = 'query'] | " + ours + "/*");
    config.select(ours).forEach(other -> other.setAttribute("class", "solr.QueryComponent"));
  }

  /** Removes the component that learns from live requests, and each handler's mention of it. */
  public static void removeComponent(SolrConfigXml config) {
    String components = "/config/searchComponent" + OURS + "[@class != '" + QUERY_COMPONENT + "']";
    config.remove("//arr[contains(@name, 'components')]/str[. = " + components + "/@name]");
    config.remove(components);
    config.remove("//arr[@name = 'last-components' or @name = 'first-components'][not(*)]");
    config.remove("/config/initParams[not(*)]");
  }
}
