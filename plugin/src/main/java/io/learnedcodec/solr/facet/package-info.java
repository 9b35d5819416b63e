// SPDX-License-Identifier: Apache-2.0
/**
 * Serves Solr's facets with {@link io.learnedcodec.facets.FacetCounter} and cached filters. Start
 * at {@link io.learnedcodec.solr.facet.CountingFacetComponent} for the {@code facet} parameters,
 * and at {@link io.learnedcodec.solr.facet.CountingFacetModule} for JSON facets.
 *
 * <p>Only the counting on one core is replaced. Solr still parses and validates a request, asks the
 * shards, and merges and refines their answers. A facet that uses anything unknown here is passed
 * on, by itself, with a {@code FacetReason}.
 */
package io.learnedcodec.solr.facet;
