// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import java.io.IOException;
import java.util.List;
import org.apache.solr.common.params.FacetParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.handler.component.RangeFacetProcessor;
import org.apache.solr.handler.component.RangeFacetRequest;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SyntaxError;

/** Serves {@code facet.range}. Solr computes the ranges and writes the response. */
final class CountingRanges extends RangeFacetProcessor {
  private final FacetRun run;

  CountingRanges(FacetRun run) {
    super(run.rb.req, run.rb.getResults().docSet, run.rb.req.getParams(), run.rb);
    this.run = run;
  }

  @Override
  protected DocSet computeDocSet(DocSet matches, List<String> excludeTags)
      throws SyntaxError, IOException {
    return run.sets.truncatesGroups()
        ? super.computeDocSet(matches, excludeTags)
        : run.sets.excluding(excludeTags, matches);
  }

  @Override
  public void getFacetRangeCounts(RangeFacetRequest facet, NamedList<Object> result)
      throws IOException, SyntaxError {
    NamedList<Object> answer =
        run.answer(
            facet.getKey(),
            () -> countRanges(facet),
            () -> {
              NamedList<Object> solrs = new NamedList<>();
              new RangeFacetProcessor(req, docsOrig, global, rb).getFacetRangeCounts(facet, solrs);
              return solrs;
            });
    result.add(facet.getKey(), answer.getVal(0));
  }

  private NamedList<Object> countRanges(RangeFacetRequest facet) throws IOException, SyntaxError {
    if (facet.isGroupFacet()) {
      throw new PassOn(FacetReason.GROUPED);
    } else if (facet.getMethod() != FacetParams.FacetRangeMethod.FILTER) {
      throw FacetReason.METHOD.because(facet.getMethod().toString());
    }
    NamedList<Object> ours = new NamedList<>();
    super.getFacetRangeCounts(facet, ours);
    return ours;
  }

  @Override
  protected int rangeCount(DocSet docs, RangeFacetRequest facet, RangeFacetRequest.FacetRange range)
      throws IOException {
    SchemaField field = facet.getSchemaField();
    return run.sets.count(
        field
            .getType()
            .getRangeQuery(
                null, field, range.lower, range.upper, range.includeLower, range.includeUpper),
        docs);
  }
}
