// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.field;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.solr.common.params.FacetParams;
import org.apache.solr.common.params.TermsParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.schema.FieldType;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fields that a request facets on, so that a field type that cannot be faceted can reject
 * it.
 *
 * @lucene.internal
 */
public final class FacetedFields {
  /** The parameters that name such fields, keyed by the parameter that enables them. */
  private static final Map<String, List<String>> PARAMS =
      Map.of(
          FacetParams.FACET,
          List.of(
              FacetParams.FACET_FIELD,
              FacetParams.FACET_PIVOT,
              FacetParams.FACET_RANGE,
              FacetParams.FACET_INTERVAL),
          TermsParams.TERMS,
          List.of(TermsParams.TERMS_FIELD));

  private static final List<String> JSON_KEYS = List.of("field", "terms");

  private FacetedFields() {}

  /** A field of the type that this thread's request facets on, or null if there is none. */
  public static @Nullable String findInCurrentRequest(FieldType type) {
    SolrRequestInfo info = SolrRequestInfo.getRequestInfo();
    SolrQueryRequest request = info == null ? null : info.getReq();
    if (request == null || request.getCore() == null) {
      return null;
    }
    Map<String, Object> json = Objects.requireNonNullElse(request.getJSON(), Map.of());
    return Stream.concat(inParams(request), inJson(json.get("facet")))
        .filter(name -> type.equals(request.getSchema().getFieldTypeNoEx(name)))
        .findFirst()
        .orElse(null);
  }

  private static Stream<String> inParams(SolrQueryRequest request) {
    return PARAMS.entrySet().stream()
        .filter(feature -> request.getParams().getBool(feature.getKey(), false))
        .flatMap(feature -> feature.getValue().stream())
        .map(request.getParams()::getParams)
        .filter(Objects::nonNull)
        .flatMap(Stream::of)
        .flatMap(value -> Stream.of(value.substring(value.lastIndexOf('}') + 1).split(",", -1)));
  }

  private static Stream<String> inJson(@Nullable Object facets) {
    if (!(facets instanceof Map<?, ?> map)) {
      return Stream.empty();
    }
    return map.entrySet().stream()
        .flatMap(
            entry ->
                entry.getValue() instanceof String name
                        && JSON_KEYS.contains(String.valueOf(entry.getKey()))
                    ? Stream.of(name)
                    : inJson(entry.getValue()));
  }
}
