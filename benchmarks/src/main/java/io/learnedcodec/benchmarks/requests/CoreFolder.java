// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.learnedcodec.config.PluginLines;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.io.file.PathUtils;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** The files of one core. */
record CoreFolder(Path root) {
  static final String SCHEMA = "schema.xml";

  private static final String CODEC =
      """
      <codecFactory class="io.learnedcodec.solr.LearnedCodecFactory">%s</codecFactory>
      """;

  private static final String MERGE_POLICY =
      """
      <mergePolicyFactory class="org.apache.solr.index.LogDocMergePolicyFactory">
        <int name="mergeFactor">16</int>
      </mergePolicyFactory>
      """;

  private static final String WRAPPED_MERGE_POLICY =
      """
      <mergePolicyFactory class="io.learnedcodec.solr.LearnedMergePolicyFactory">
        <str name="wrapped.prefix">inner</str>
        <str name="inner.class">org.apache.solr.index.LogDocMergePolicyFactory</str>
        <int name="inner.mergeFactor">16</int>
      </mergePolicyFactory>
      """;

  Path conf() {
    return root.resolve("conf");
  }

  Path index() {
    return root.resolve("data").resolve("index");
  }

  /** Writes the schema and the variant's {@code solrconfig.xml}. */
  void configure(Variant variant, TestbedOptions options) throws IOException {
    Setup setup = variant.setup();
    String config =
        resource("solrconfig.xml")
            .replace("@mergePolicy@", setup.hasCodec() ? WRAPPED_MERGE_POLICY : MERGE_POLICY)
            .replace("@autowarmCount@", setup == Setup.TUNED ? "${tuned.autowarmCount:16}" : "0")
            .replace(
                "@defaults@", setup == Setup.INEXACT ? xml(Map.of("minExactCount", "1000")) : "")
            .replace("@plugin@", setup.hasPlugin() ? pluginLines(variant, options) : "");
    Files.createDirectories(conf());
    Files.writeString(conf().resolve("solrconfig.xml"), config);
    Files.writeString(conf().resolve(SCHEMA), resource(SCHEMA));
  }

  /** Every variant has the handler, because that reports what the components did. */
  private static String pluginLines(Variant variant, TestbedOptions options) throws IOException {
    Setup setup = variant.setup();
    String lines = plugin("requestHandler", PluginLines.HANDLER, "LearnedHandler", Map.of());
    if (variant.usesSearchComponent()) {
      Map<String, String> settings = new TreeMap<>(options.settings);
      if (setup == Setup.QUARTER || setup == Setup.QUARTER_BLIND) {
        settings.putIfAbsent("diskPercent", "7.5");
        settings.put("ignoreTraffic", Boolean.toString(setup == Setup.QUARTER_BLIND));
      }
      lines += plugin("searchComponent", "learned", "LearnedSearchComponent", settings);
    } else {
      lines += plugin("searchComponent", "query", "LearnedQueryComponent", Map.of());
    }
    if (setup == Setup.LEARNING) {
      lines += plugin("searchComponent", "learn", "LearningComponent", Map.of());
    }
    return lines + (setup.hasCodec() ? CODEC.formatted(xml(options.codecSettings)) : "");
  }

  private static String plugin(String tag, String name, String type, Map<String, String> settings) {
    return "<%s name='%s' class='%s'>%s</%1$s>%n"
        .formatted(tag, name, PluginLines.PACKAGE + type, xml(settings));
  }

  private static String xml(Map<String, String> settings) {
    return settings.entrySet().stream()
        .map(setting -> "<str name='" + setting.getKey() + "'>" + setting.getValue() + "</str>")
        .collect(joining());
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(CoreFolder.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /**
   * Makes hard links to the last commit of another core. Lucene never changes a file that it has
   * committed, so updates to this core leave the other as it is.
   */
  void linkIndex(CoreFolder source) throws IOException {
    Files.createDirectories(index());
    for (String file : source.lastCommit().files(true)) {
      Files.createLink(index().resolve(file), source.index().resolve(file));
    }
  }

  /** Drops all but the last segments, which are the smallest. */
  void keepLastSegments(int count) throws IOException {
    SegmentInfos segments = lastCommit();
    while (segments.size() > count) {
      segments.remove(segments.info(0));
    }
    try (Directory directory = FSDirectory.open(index())) {
      segments.commit(directory);
    }
  }

  /** The number of documents in each segment. */
  List<Integer> segmentSizes() throws IOException {
    return lastCommit().asList().stream().map(segment -> segment.info.maxDoc()).toList();
  }

  /** The size of the index and of all that the plugin keeps beside it. */
  long dataBytes() throws IOException {
    Path log = index().resolveSibling("tlog");
    return PathUtils.sizeOfDirectory(root.resolve("data"))
        - (Files.exists(log) ? PathUtils.sizeOfDirectory(log) : 0);
  }

  private SegmentInfos lastCommit() throws IOException {
    try (Directory directory = FSDirectory.open(index())) {
      return SegmentInfos.readLatestCommit(directory);
    }
  }
}
