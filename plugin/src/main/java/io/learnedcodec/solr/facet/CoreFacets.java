// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import io.learnedcodec.facets.FacetCounter;
import io.learnedcodec.facets.FacetMemory;
import io.learnedcodec.solr.columns.CoreColumns;
import io.learnedcodec.solr.config.PerNode;
import io.learnedcodec.solr.control.SearchControl;
import io.learnedcodec.solr.control.Stage;
import io.learnedcodec.solr.control.StageControl;
import io.learnedcodec.solr.filter.Filters;
import org.apache.solr.core.SolrCore;

/** What a facet component needs of its core. */
record CoreFacets(
    SearchControl control, StageControl stage, Filters filters, FacetCounter counter) {
  static CoreFacets of(SolrCore core) {
    SearchControl control = SearchControl.of(core);
    CoreColumns columns = CoreColumns.of(core);
    FacetMemory memory =
        PerNode.get(
            core.getCoreContainer(), FacetMemory.class, () -> new FacetMemory(columns.heap()));
    return new CoreFacets(
        control,
        control.stage(Stage.FACETS, FacetReason.values()),
        Filters.of(core),
        new FacetCounter(columns.store(), memory, columns::newSegmentCache));
  }
}
