// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.components;

import java.util.function.Supplier;
import org.apache.solr.handler.component.SearchComponent;

/**
 * One of Solr's components and the learned one that can take its place.
 *
 * @param name the name that Solr gives its own component
 * @param create makes a learned component, which may be {@code SolrCoreAware}
 */
record Replacement(
    String name,
    Class<? extends SearchComponent> stock,
    Class<? extends SearchComponent> learned,
    Supplier<SearchComponent> create) {}
