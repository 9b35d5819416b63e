// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.profile.FieldUse;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.DisMaxParams;
import org.apache.solr.common.params.FacetParams;
import org.apache.solr.common.params.GroupParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.Utils;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fields that a request facets, sorts, groups and boosts by.
 *
 * <p>It reads only the text of the parameters and runs no parser plugin, so it is safe on a log
 * from anywhere, and treats logged and live requests alike. A field that it misses gets its column
 * at the first request that needs one.
 *
 * @lucene.internal
 */
public final class FieldUses {
  /** One way in which a request uses one field. */
  public record Use(FieldUse use, String field) {}

  private static final int MAX_USES = 128;
  private static final int MAX_TEXT_LENGTH = 16 << 10;
  private static final int MAX_JSON_DEPTH = 16;
  private static final String JSON_FACET = "json.facet";

  /** A name that is neither a function's nor a parameter's. */
  private static final Pattern NAME = Pattern.compile("(?<![\\w.$])[\\p{L}_][\\w.]*+(?!\\s*+\\()");

  /** A schema with the dynamic field {@code *} would take these for fields. */
  private static final Set<String> KEYWORDS = Set.of("asc", "desc", "score", "NOW", "_docid_");

  private final SolrParams params;
  private final IndexSchema schema;
  private final Set<Use> uses = new LinkedHashSet<>();

  private FieldUses(SolrParams params, IndexSchema schema) {
    this.params = params;
    this.schema = schema;
  }

  /** Returns the uses that it can make out. Parameters that are malformed are ignored. */
  public static Set<Use> of(SolrParams params, IndexSchema schema) {
    FieldUses finder = new FieldUses(params, schema);
    finder.findFacets();
    finder.findJsonFacets();
    finder.findGroups();
    finder.findSortsAndBoosts();
    return finder.uses;
  }

  private void findFacets() {
    if (isOn(FacetParams.FACET)) {
      values(FacetParams.FACET_FIELD).forEach(text -> add(FieldUse.FACET, withoutOptions(text)));
      for (String text : values(FacetParams.FACET_PIVOT)) {
        for (String field : withoutOptions(text).split(",", -1)) {
          add(FieldUse.FACET, field);
        }
      }
    }
  }

  private void findJsonFacets() {
    for (Map.Entry<String, String[]> param : params) {
      String name = param.getKey();
      if (name.equals(CommonParams.JSON) || name.startsWith(JSON_FACET)) {
        for (String text : values(name)) {
          Object json = parseJson(text);
          boolean isWholeRequest = name.equals(CommonParams.JSON);
          findTermsFacets(
              isWholeRequest && json instanceof Map<?, ?> body ? body.get("facet") : json, 0);
        }
      }
    }
  }

  /**
   * A terms facet is {@code {type:terms, field:f}}, {@code {terms:{field:f}}} or {@code {terms:f}}.
   */
  private void findTermsFacets(@Nullable Object json, int depth) {
    if (json instanceof Map<?, ?> map && depth < MAX_JSON_DEPTH) {
      Object facet = "terms".equals(map.get("type")) ? map : map.get("terms");
      Object field = facet instanceof Map<?, ?> options ? options.get("field") : facet;
      if (field instanceof String name) {
        add(FieldUse.FACET, name);
      }
      map.values().forEach(child -> findTermsFacets(child, depth + 1));
    }
  }

  private void findGroups() {
    if (isOn(GroupParams.GROUP)) {
      values(GroupParams.GROUP_FIELD).forEach(field -> add(FieldUse.GROUP, field));
    }
    for (String filter : values(CommonParams.FQ)) {
      add(FieldUse.GROUP, option(filter, "collapse", "field"));
    }
  }

  private void findSortsAndBoosts() {
    values(CommonParams.SORT).forEach(text -> addNames(FieldUse.SORT, text));
    values("boost").forEach(text -> addNames(FieldUse.BOOST, text));
    values(DisMaxParams.BF).forEach(text -> addNames(FieldUse.BOOST, text));
    values(CommonParams.Q).forEach(text -> addNames(FieldUse.BOOST, option(text, "boost", "b")));
  }

  private void addNames(FieldUse use, String function) {
    NAME.matcher(function)
        .results()
        .map(MatchResult::group)
        .filter(name -> !KEYWORDS.contains(name))
        .forEach(name -> add(use, name));
  }

  private void add(FieldUse use, String text) {
    String field = text.strip();
    if (uses.size() < MAX_USES && !field.isEmpty() && schema.getFieldOrNull(field) != null) {
      uses.add(new Use(use, field));
    }
  }

  /** Returns {@code author} for {@code {!ex=a key=b}author}. */
  private String withoutOptions(String text) {
    SolrParams local = localParams(text);
    return local == null ? text : local.get(QueryParsing.V, "");
  }

  /** Returns a local parameter if the text is a query of this parser, and else an empty string. */
  private String option(String query, String parser, String name) {
    SolrParams local = localParams(query);
    return local != null && parser.equals(local.get(QueryParsing.TYPE)) ? local.get(name, "") : "";
  }

  private @Nullable SolrParams localParams(String text) {
    try {
      return QueryParsing.getLocalParams(text, params);
    } catch (SyntaxError | RuntimeException malformed) {
      return null;
    }
  }

  private static @Nullable Object parseJson(String text) {
    try {
      return Utils.fromJSONString(text);
    } catch (RuntimeException | StackOverflowError malformed) {
      return null;
    }
  }

  private boolean isOn(String name) {
    String value = params.get(name, "");
    return value.startsWith("true") || value.startsWith("on") || value.startsWith("yes");
  }

  private List<String> values(String name) {
    return RequestParser.values(params, name).stream()
        .filter(text -> text.length() <= MAX_TEXT_LENGTH)
        .toList();
  }
}
