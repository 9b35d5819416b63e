// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.solr.common.params.SolrParams;

/** Names the kind of a logged search from its parameters, for the rows of the report. */
final class SearchKind {
  private static final Pattern LOCAL_PARSER =
      Pattern.compile("\\s*\\{!(?:type=)?([A-Za-z_]{1,20})[\\s}]");
  private static final Pattern PARSER_NAME = Pattern.compile("[A-Za-z_]{1,20}");
  private static final Pattern RANGE = Pattern.compile("[\\[{]\\S+ TO \\S+[\\]}]");
  private static final Pattern INEXACT = Pattern.compile("\\w[*~]|\\w\\?\\w|[*?]\\w");
  private static final Pattern SPATIAL =
      Pattern.compile("\\{!(geofilt|bbox)|\\[-?[\\d.]+,-?[\\d.]+ TO ");

  /** The kind of a request whose handler has to supply the query. */
  static final String NO_QUERY = "the handler's own query";

  private SearchKind() {}

  /** Returns such as {@code edismax, faceted}, after the handler's name unless that is /select. */
  static String of(String path, SolrParams params) {
    String query = params.get("q", "").strip();
    if (query.isEmpty() && (params.get("id") != null || params.get("ids") != null)) {
      return "get by id";
    }
    return (path.equals("/select") ? "" : path + " ") + parser(query, params) + extra(params);
  }

  private static String parser(String query, SolrParams params) {
    String defType = params.get("defType", "lucene");
    Matcher local = LOCAL_PARSER.matcher(query);
    if (query.isEmpty() || query.equals("*:*") || query.equals("*")) {
      return "match all";
    } else if (!defType.equals("lucene") && PARSER_NAME.matcher(defType).matches()) {
      return defType;
    } else if (local.lookingAt()) {
      return "{!" + local.group(1) + "}";
    } else if (RANGE.matcher(query).find()) {
      return "range";
    } else if (query.contains("\"")) {
      return "phrase";
    }
    return INEXACT.matcher(query).find() ? "wildcard or fuzzy" : "terms";
  }

  /** Names only the costliest feature of a search, so that the report has few rows. */
  private static String extra(SolrParams params) {
    String[] filters = Objects.requireNonNullElse(params.getParams("fq"), new String[0]);
    if (isOn(params, "facet") || params.get("json.facet") != null) {
      return ", faceted";
    } else if (isOn(params, "group")) {
      return ", grouped";
    } else if (isOn(params, "hl")) {
      return ", highlighted";
    } else if (Arrays.stream(filters).anyMatch(filter -> SPATIAL.matcher(filter).find())) {
      return ", by place";
    }
    return filters.length > 0 ? ", filtered" : "";
  }

  private static boolean isOn(SolrParams params, String name) {
    return params.get(name, "").matches("true|on|yes");
  }
}
