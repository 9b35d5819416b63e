// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import io.learnedcodec.solr.control.Reason;
import org.jspecify.annotations.Nullable;

/** Why a facet was passed on to Solr. */
enum FacetReason implements Reason {
  NO_COLUMN(
      "noColumn",
      false,
      "Columns are built in the background after a field's first use. If this count keeps rising,"
          + " see in status whether the budget left the field out, and raise diskPercent."),
  TOO_MANY_VALUES("tooManyValues", true, null),
  FIELD_TYPE(
      "fieldType",
      false,
      "If the type is a subclass of Solr's that indexes and facets alike, add it to trustedClasses."),
  SCHEMA_CHANGED(
      "schemaChanged",
      false,
      "Some segments hold the field otherwise than the schema says. Reindex."),
  METHOD("method", false, "Remove facet.method, facet.range.method or the JSON facet's method."),
  OPTION("option", false, null),
  GROUPED("grouped", false, null),
  STATISTICS("statistics", false, null),
  FACET_TYPE("facetType", false, null),
  LISTED_VALUES("listedValues", true, null),
  LIMIT_REACHED("limitReached", true, null);

  private final String key;
  private final boolean isHarmless;
  private final @Nullable String remedy;

  FacetReason(String key, boolean isHarmless, @Nullable String remedy) {
    this.key = key;
    this.isHarmless = isHarmless;
    this.remedy = remedy;
  }

  @Override
  public String key() {
    return key;
  }

  @Override
  public boolean isHarmless() {
    return isHarmless;
  }

  @Override
  public @Nullable String remedy() {
    return remedy;
  }

  /** Returns the exception that passes a facet on for this reason. */
  PassOn because(String detail) {
    return new PassOn(withDetail(detail));
  }
}
