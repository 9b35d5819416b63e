// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.querylog.SkipReason;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.solr.core.SolrCore;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.search.ValueSourceParser;

/**
 * The query parsers and functions that training may run on a logged request.
 *
 * <p>The default lists hold those that only build a query object. They leave out those that have
 * side effects while they parse ({@code sleep}; {@code mlt} and {@code knn}, which search; {@code
 * xmlparser}, which reads XML; {@code strdist}, which loads a class by name), those whose source
 * has not been checked for side effects, and any name that the core binds to a plugin of its own.
 */
final class AllowList {
  private static final Set<String> PARSERS =
      words(
          """
          lucene dismax edismax simple maxscore term terms field raw prefix fuzzy bool filters
          query switch boost func frange geofilt bbox join parent child collapse payload_score
          payload_check
          """);

  private static final Set<String> FUNCTIONS =
      words(
          """
          abs acos and asin atan atan2 boost cbrt ceil concat cos cosh cscore def deg dist div
          docfreq e eq exists exp false field floor geodist geohash ghhsin gt gte hsin hypot idf if
          isnan linear literal ln log lt lte map max maxdoc min mod ms mul norm not numdocs or ord
          payload pi pow product query rad recip rint rord scale sin sinh sqedist sqrt sttf sub sum
          add sumtotaltermfreq tan tanh termfreq tf top totaltermfreq true ttf vector
          vectorSimilarity xor
          """);

  private final Set<String> parsers;
  private final Set<String> knownParsers;
  private final Set<String> forbiddenFunctions;

  /** Reads the plugins' names from the config, because asking the core would load lazy plugins. */
  AllowList(SolrCore core, TrainingSettings settings) {
    knownParsers = new HashSet<>(configured(core, QParserPlugin.class));
    parsers = allowed(settings.parsers(), PARSERS, knownParsers);
    knownParsers.addAll(QParserPlugin.standardPlugins.keySet());
    Set<String> ownFunctions = configured(core, ValueSourceParser.class);
    forbiddenFunctions = new HashSet<>(ValueSourceParser.standardValueSourceParsers.keySet());
    forbiddenFunctions.addAll(ownFunctions);
    forbiddenFunctions.removeAll(allowed(settings.functions(), FUNCTIONS, ownFunctions));
  }

  void requireParser(String name) {
    if (!parsers.contains(name)) {
      throw knownParsers.contains(name)
          ? SkipException.ofParser(name)
          : new SkipException(SkipReason.NOT_ALLOWED);
    }
  }

  /** Checks a word that stands before a parenthesis. A word that names no function is allowed. */
  void requireFunction(String word) {
    if (forbiddenFunctions.contains(word)) {
      throw SkipException.ofFunction(word);
    }
  }

  private static Set<String> allowed(
      Set<String> setting, Set<String> defaults, Set<String> replaced) {
    Set<String> names = new HashSet<>();
    if (setting.contains(TrainingSettings.DEFAULTS)) {
      names.addAll(defaults);
      names.removeAll(replaced);
    }
    names.addAll(setting);
    return names;
  }

  private static Set<String> configured(SolrCore core, Class<?> type) {
    return core.getSolrConfig().getPluginInfos(type.getName()).stream()
        .map(info -> info.name)
        .collect(Collectors.toSet());
  }

  private static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+", -1));
  }
}
