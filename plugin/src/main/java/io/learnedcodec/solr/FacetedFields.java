// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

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

/** Finds the fields that a request wants to count by value. */
final class FacetedFields {
  private static final List<String> PARAMS =
      List.of(FacetParams.FACET_RANGE, FacetParams.FACET_INTERVAL, TermsParams.TERMS_FIELD);
  private static final List<String> JSON_KEYS = List.of("field", "terms");

  private FacetedFields() {}

  /** A field of the type that this thread's request facets on, or null if there is none. */
  static @Nullable String findInCurrentRequest(FieldType type) {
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
    return PARAMS.stream()
        .map(request.getParams()::getParams)
        .filter(Objects::nonNull)
        .flatMap(Stream::of)
        .map(value -> value.substring(value.lastIndexOf('}') + 1));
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
