// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.FacetParams;
import org.apache.solr.common.params.GroupParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.request.SimpleFacets;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.QParser;
import org.apache.solr.search.SyntaxError;

/** Serves {@code facet.field} and {@code facet.query}. */
final class CountingFacets extends SimpleFacets {
  private final FacetRun run;

  CountingFacets(FacetRun run) {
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
  public NamedList<Integer> getTermCounts(String field, ParsedParams parsed) throws IOException {
    return run.answer(
        parsed.key, () -> countValues(field, parsed), () -> super.getTermCounts(field, parsed));
  }

  private NamedList<Integer> countValues(String field, ParsedParams parsed) throws IOException {
    FieldFacet facet =
        new FieldFacet(
            run,
            field,
            parsed.params,
            parsed.params.getFieldInt(field, FacetParams.FACET_MINCOUNT));
    NamedList<Integer> counts = facet.count(parsed.docs);
    if (facet.causesWarning() && !run.isChecked()) {
      // Counting no documents costs Solr nothing, and has it add the warning in its own words.
      super.getTermCounts(field, parsed.withDocs(DocSet.empty()));
    }
    if (fdebug != null && !run.isChecked() && !facet.causesWarning()) {
      fdebug.putInfoItem("inputDocSetSize", parsed.docs.size());
      fdebug.putInfoItem("field", field);
    }
    return counts;
  }

  @Override
  protected NamedList<Integer> getListedTermCounts(
      String field, ParsedParams parsed, List<String> terms) throws IOException {
    return run.passOn(
        parsed.key,
        FacetReason.LISTED_VALUES,
        () -> super.getListedTermCounts(field, parsed, terms));
  }

  @Override
  public void getFacetQueryCount(ParsedParams parsed, NamedList<Integer> result)
      throws SyntaxError, IOException {
    int count =
        run.answer(
            parsed.key,
            () -> countMatches(parsed),
            () -> {
              NamedList<Integer> solrs = new NamedList<>();
              super.getFacetQueryCount(parsed, solrs);
              return solrs.getVal(0);
            });
    result.add(parsed.key, count);
  }

  private int countMatches(ParsedParams parsed) throws SyntaxError, IOException {
    if (parsed.params.getBool(GroupParams.GROUP_FACET, false)) {
      throw new PassOn(FacetReason.GROUPED);
    }
    Query query = QParser.getParser(parsed.facetValue, req).getQuery();
    return query == null ? 0 : run.sets.count(query, parsed.docs);
  }
}
