// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a stock core and a core with the query component have in common, and how they differ.
 *
 * @param learned whether the core with the component also has the codec
 * @param sorted whether the index is sorted
 * @param nested whether documents have children, which a sorted index would tear from them
 * @param properties the values for the placeholders in the configuration files
 * @param files the class beside which those files lie; a missing one is taken from {@code search}
 * @param plugin the lines that the stock core's solrconfig.xml lacks, apart from the codec's
 */
public record SearchSetup(
    boolean learned,
    boolean sorted,
    boolean nested,
    Map<String, String> properties,
    Class<?> files,
    String plugin) {
  private static final List<String> FILES =
      List.of(
          "solrconfig.xml",
          "schema.xml",
          "synonyms.txt",
          "weights.txt",
          "stacked.txt",
          "stopwords.txt",
          "currency.xml");
  private static final List<String> OTHER_SIMILARITIES =
      List.of("classic", "boolean", "dirichlet", "dfr", "sweetSpot");
  private static final Map<String, String> USUAL =
      Map.ofEntries(
          Map.entry("similarity", "bm25"),
          Map.entry("otherSimilarity", "bm25"),
          Map.entry("hotListPercent", "3"),
          Map.entry("codecSettings", ""),
          Map.entry("k1", "1.2"),
          Map.entry("b", "0.75"),
          Map.entry("synonymStyle", "as_same_term"),
          Map.entry("synonymPhrases", "false"),
          Map.entry("statsCache", "LocalStatsCache"),
          Map.entry("filterCache", "true"),
          Map.entry("resultCache", "true"),
          Map.entry("autowarm", "8"),
          Map.entry("window", "20"),
          Map.entry("filterForSort", "false"));

  private static final String HANDLER =
      "<requestHandler name='/admin/learned' class='io.learnedcodec.solr.LearnedHandler'/>";
  private static final String COMPONENT =
      HANDLER
          + "<searchComponent name='query' class='io.learnedcodec.solr.LearnedQueryComponent'/>";

  /** Segments of this size would get no hot lists by default. */
  private static final String CODEC =
      """
      <codecFactory class="io.learnedcodec.solr.LearnedCodecFactory">
        <double name="hotListPercent">${hotListPercent}</double>
        <int name="hotListMinDocs">100</int>
        ${codecSettings}
      </codecFactory>
      """;

  /** Stock segments, BM25 and both caches. */
  public static SearchSetup usual() {
    return new SearchSetup(false, false, false, USUAL, SearchSetup.class, COMPONENT);
  }

  public SearchSetup with(String property, String value) {
    Map<String, String> changed = new TreeMap<>(properties);
    changed.put(property, value);
    return new SearchSetup(learned, sorted, nested, changed, files, plugin);
  }

  /** Takes the schema, and any other configuration file that is there, from this class's folder. */
  public SearchSetup withFilesOf(Class<?> test) {
    return new SearchSetup(learned, sorted, nested, properties, test, plugin);
  }

  /** Replaces the lines that add the component and the handler. */
  public SearchSetup withPlugin(String lines) {
    return new SearchSetup(learned, sorted, nested, properties, files, lines);
  }

  /** Leaves only the handler, which takes no part in a search. */
  SearchSetup withHandlerOnly() {
    return new SearchSetup(false, sorted, nested, properties, files, HANDLER);
  }

  /** Adds the codec, with these elements among its settings. */
  public SearchSetup withCodec(String settings) {
    return new SearchSetup(true, sorted, nested, properties, files, plugin)
        .with("codecSettings", settings);
  }

  /** The main traits go by turns, so that any few consecutive numbers cover them. */
  public static SearchSetup draw(long number, Dice dice) {
    Map<String, String> properties = new TreeMap<>(USUAL);
    if (number % 7 == 4) {
      properties.put("similarity", dice.pick(OTHER_SIMILARITIES));
    }
    properties.put("otherSimilarity", dice.pick(OTHER_SIMILARITIES));
    properties.put("hotListPercent", dice.pick("1", "10", "100"));
    properties.put("k1", dice.pick("0", "0.3", "2", "50"));
    properties.put("b", dice.pick("0", "0.4", "1"));
    properties.put(
        "synonymStyle",
        dice.pick("as_same_term", "as_same_term", "pick_best", "as_distinct_terms"));
    properties.put("synonymPhrases", dice.pick("true", "false"));
    if (number % 5 == 1 || number % 5 == 2) {
      properties.put("statsCache", dice.pick("ExactStatsCache", "ExactSharedStatsCache"));
    }
    properties.put("filterCache", Boolean.toString(!dice.oneIn(8)));
    properties.put("resultCache", Boolean.toString(!dice.oneIn(8)));
    properties.put("autowarm", dice.pick("0", "100%"));
    properties.put("window", dice.pick("1", "20", "50"));
    properties.put("filterForSort", Boolean.toString(dice.oneIn(4)));
    String columns = "<int name='columnMinDocs'>" + dice.pick("0", "4096") + "</int>";
    return new SearchSetup(
        number % 2 == 0,
        number % 3 == 1,
        number % 3 == 2,
        properties,
        SearchSetup.class,
        number % 4 == 1 ? COMPONENT : oneLine(columns));
  }

  /** The lines that add {@code LearnedSearchComponent}, with these settings, and the handler. */
  public static String oneLine(String settings) {
    return HANDLER
        + "<searchComponent name='learned' class='io.learnedcodec.solr.LearnedSearchComponent'>"
        + settings
        + "</searchComponent>";
  }

  /** Whether most fields are scored by BM25. */
  public boolean usualSimilarity() {
    return properties.get("similarity").equals("bm25");
  }

  void writeStock(Path conf) throws IOException {
    write(conf, "", false);
  }

  void writeWithComponent(Path conf) throws IOException {
    write(conf, learned ? plugin + CODEC : plugin, learned);
  }

  private void write(Path conf, String lines, boolean refreshes) throws IOException {
    Files.createDirectories(conf);
    for (String file : FILES) {
      try (InputStream in = open(file)) {
        String text =
            new String(in.readAllBytes(), UTF_8)
                .replace("<!-- plugin -->", lines)
                .replace("<!-- merge policy -->", mergePolicy(refreshes));
        for (Map.Entry<String, String> property : properties.entrySet()) {
          text = text.replace("${" + property.getKey() + "}", property.getValue());
        }
        Files.writeString(conf.resolve(file), text);
      }
    }
  }

  private InputStream open(String file) {
    InputStream own = files.getResourceAsStream(file);
    return own != null ? own : SearchSetup.class.getResourceAsStream(file);
  }

  /** Never merges by itself: that goes by sizes in bytes, and would part the two cores. */
  private String mergePolicy(boolean refreshes) {
    String type = "org.apache.solr.index.NoMergePolicyFactory";
    Map<String, String> settings = new TreeMap<>();
    if (refreshes) {
      settings = wrapping(type, settings);
      type = "io.learnedcodec.solr.LearnedMergePolicyFactory";
    }
    if (sorted) {
      settings = wrapping(type, settings);
      settings.put("sort", "date desc");
      type = "org.apache.solr.index.SortingMergePolicyFactory";
    }
    StringBuilder element = new StringBuilder("<mergePolicyFactory class='" + type + "'>");
    settings.forEach(
        (name, value) -> element.append("<str name='" + name + "'>" + value + "</str>"));
    return element + "</mergePolicyFactory>";
  }

  private static Map<String, String> wrapping(String type, Map<String, String> settings) {
    Map<String, String> outer = new TreeMap<>(Map.of("wrapped.prefix", "in", "in.class", type));
    settings.forEach((name, value) -> outer.put("in." + name, value));
    return outer;
  }
}
