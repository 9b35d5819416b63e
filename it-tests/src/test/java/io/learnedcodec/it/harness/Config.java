// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import io.learnedcodec.config.ConfigSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A solrconfig.xml, put together from the parts that the tests vary. */
public record Config(String codec, String mergePolicy, String handler, String rest) {
  public static final String DISABLED = "<bool name='enabled'>false</bool>";
  public static final String HOT_LISTS_AT_ANY_SIZE = "<int name='hotListMinDocs'>0</int>";
  public static final String SYNC_EVERY_SECOND = "<int name='syncSeconds'>1</int>";

  public static Config stock() {
    return new Config("", "", "", "");
  }

  public static Config learned() {
    return stock().withCodec("").withMergePolicy("").withHandler("");
  }

  public Config withCodec(String settings) {
    String element = plugin("codecFactory", "", "LearnedCodecFactory", settings);
    return new Config(element, mergePolicy, handler, rest);
  }

  public Config withMergePolicy(String settings) {
    String element = plugin("mergePolicyFactory", "", "LearnedMergePolicyFactory", settings);
    return new Config(codec, element, handler, rest);
  }

  public Config withHandler(String settings) {
    String element = plugin("requestHandler", "name='/admin/learned'", "LearnedHandler", settings);
    return new Config(codec, mergePolicy, element, rest);
  }

  /** Learns from {@code /live} and {@code /get}. Comparing answers at /select teaches nothing. */
  public Config withComponent(double sampleRate) {
    String rate = "<double name='sampleRate'>" + sampleRate + "</double>";
    return with(plugin("searchComponent", "name='learn'", "LearningComponent", rate))
        .with(
            """
            <requestHandler name="/live" class="solr.SearchHandler"/>
            <initParams path="/live,/get">
              <arr name="last-components"><str>learn</str></arr>
            </initParams>
            """);
  }

  public Config withQueryComponent(String settings) {
    return with(plugin("searchComponent", "name='query'", "LearnedQueryComponent", settings));
  }

  public Config withSecondHandler() {
    return with(handler.replace("/admin/learned", "/second"));
  }

  public Config with(String elements) {
    return new Config(codec, mergePolicy, handler, rest + elements);
  }

  private static String plugin(String tag, String attributes, String type, String settings) {
    return "<%1$s %2$s class='io.learnedcodec.solr.%3$s'>%4$s</%1$s>"
        .formatted(tag, attributes, type, settings);
  }

  /** Writes this, with the schema that ships, into the folder {@code conf}. */
  public Path writeTo(Path conf) throws IOException {
    if (Files.notExists(conf.resolve("schema.xml"))) {
      ConfigSet.writeStock(conf);
    }
    Files.writeString(
        conf.resolve("solrconfig.xml"),
        """
        <config>
          <luceneMatchVersion>9.12</luceneMatchVersion>
          <schemaFactory class="ClassicIndexSchemaFactory"/>
          %s
          <indexConfig>%s<mergeScheduler class="%s"/></indexConfig>
          <updateHandler>
            <updateLog/>
            <commitPollInterval>00:00:01</commitPollInterval>
          </updateHandler>
          <query><filterCache size="64"/></query>
          <requestHandler name="/select" class="solr.SearchHandler"/>
          %s
          %s
        </config>
        """
            .formatted(codec, mergePolicy, FaultyMergeScheduler.class.getName(), handler, rest));
    return conf;
  }
}
