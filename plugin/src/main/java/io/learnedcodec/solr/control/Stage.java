// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.control;

/**
 * A part of a request's work that is served, or passed on to Solr, independently of the others.
 *
 * @lucene.internal
 */
public enum Stage {
  /** Finding the hits. A request has one search. */
  SEARCH("search", "learnedSearch", ""),

  /** Counting facets. Each facet of a request is counted separately. */
  FACETS("facets", "learnedFacets", "facets_"),

  /** Finding the matches of filters. Each filter is counted separately. */
  FILTERS("filters", "learnedFilters", "filters_");

  /** The stage's section in {@code status}. */
  final String statusKey;

  /** The stage's key in a response's {@code debug} section and in the request log. */
  final String noteKey;

  final String gaugePrefix;

  Stage(String statusKey, String noteKey, String gaugePrefix) {
    this.statusKey = statusKey;
    this.noteKey = noteKey;
    this.gaugePrefix = gaugePrefix;
  }
}
