// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import io.learnedcodec.facets.FacetCounts;
import io.learnedcodec.facets.FacetCounts.ValueCount;
import io.learnedcodec.facets.FacetSpec;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.solr.common.params.FacetParams;
import org.apache.solr.common.params.GroupParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.schema.BoolField;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.TextField;
import org.apache.solr.search.DocSet;
import org.jspecify.annotations.Nullable;

/**
 * One {@code facet.field}, or one level of a pivot. Solr has a method for each kind of field, and
 * they differ in small ways, all of which are reproduced here.
 */
final class FieldFacet {
  private static final List<String> UNSUPPORTED =
      List.of(
          FacetParams.FACET_CONTAINS, FacetParams.FACET_MATCHES, FacetParams.FACET_EXCLUDETERMS);

  private static final Set<String> COUNT_SORTS =
      Set.of(FacetParams.FACET_SORT_COUNT, FacetParams.FACET_SORT_COUNT_LEGACY);

  private final FacetRun run;
  private final String name;
  private final SolrParams params;
  private final FacetedField field;
  private final boolean enumeratesTerms;
  private final int offset;
  private final int limit;
  private final int requestedMinCount;
  private final boolean wantsMissing;
  private final @Nullable String prefix;
  private final FacetSpec spec;

  /** Reads a field's parameters. {@code minCount} is null if the request does not give one. */
  FieldFacet(FacetRun run, String name, SolrParams params, @Nullable Integer minCount) {
    this.run = run;
    this.name = name;
    this.params = params;
    checkOptions();
    enumeratesTerms = enumeratesTerms(run.rb.req.getSearcher().getSchema().getField(name));
    field = enumeratesTerms ? run.values.termsOf(name) : run.values.field(name);
    run.values.use(field);

    offset = params.getFieldInt(name, FacetParams.FACET_OFFSET, 0);
    limit = params.getFieldInt(name, FacetParams.FACET_LIMIT, 100);
    if (offset < 0
        || offset > ValueCounts.MAX_OFFSET
        || (long) offset + limit > Integer.MAX_VALUE) {
      throw FacetReason.OPTION.because(FacetParams.FACET_OFFSET);
    }
    requestedMinCount =
        minCount != null
            ? minCount
            : params.getFieldBool(name, FacetParams.FACET_ZEROS, true) ? 0 : 1;
    wantsMissing = params.getFieldBool(name, FacetParams.FACET_MISSING, false);
    prefix = params.getFieldParam(name, FacetParams.FACET_PREFIX);
    if (prefix != null && enumeratesTerms && field.type() instanceof BoolField) {
      throw FacetReason.OPTION.because(FacetParams.FACET_PREFIX);
    }
    String sort = params.getFieldParam(name, FacetParams.FACET_SORT);
    boolean byCount = sort == null ? limit > 0 : COUNT_SORTS.contains(sort);
    spec =
        new FacetSpec(
            byCount ? FacetSpec.Order.COUNT : FacetSpec.Order.VALUE,
            limit < 0 ? FacetSpec.ALL : limit == 0 ? 0 : offset + limit,
            Math.max(requestedMinCount, listsZeros() ? 0 : 1),
            field.prefixBytes(prefix));
  }

  private void checkOptions() {
    if (params.getFieldBool(name, GroupParams.GROUP_FACET, false)) {
      throw new PassOn(FacetReason.GROUPED);
    }
    if (params.getFieldBool(name, FacetParams.FACET_EXISTS, false)) {
      throw FacetReason.OPTION.because(FacetParams.FACET_EXISTS);
    }
    for (String option : UNSUPPORTED) {
      if (params.getFieldParam(name, option) != null) {
        throw FacetReason.OPTION.because(option);
      }
    }
  }

  /** Whether Solr would walk the field's terms instead of reading doc values. */
  private boolean enumeratesTerms(SchemaField schemaField) {
    if (schemaField.getType().isPointField()) {
      return false; // Solr ignores the method.
    }
    String method = params.getFieldParam(name, FacetParams.FACET_METHOD, "");
    boolean isNumeric = schemaField.getType().getNumberType() != null;
    // On strings with one value, fcs orders equal counts as UTF-16 and not by their bytes.
    if (method.equals(FacetParams.FACET_METHOD_uif)
        || (method.equals(FacetParams.FACET_METHOD_enum) && isNumeric)
        || (method.equals(FacetParams.FACET_METHOD_fcs)
            && !isNumeric
            && !schemaField.multiValued())) {
      throw FacetReason.METHOD.because(method);
    }
    return switch (method) {
      case FacetParams.FACET_METHOD_enum -> true;
      case FacetParams.FACET_METHOD_fc, FacetParams.FACET_METHOD_fcs -> false;
      default ->
          schemaField.getType() instanceof BoolField
              && (schemaField.indexed() || !schemaField.hasDocValues());
    };
  }

  /** Solr can list a number that no match has only if the field has terms or ordinals. */
  private boolean listsZeros() {
    SchemaField schemaField = field.schemaField();
    return !field.isNumeric()
        || (!field.type().isPointField() && (schemaField.multiValued() || schemaField.indexed()));
  }

  /** Whether Solr adds a warning to the response because it cannot list zeros for points. */
  boolean causesWarning() {
    return field.type().isPointField() && requestedMinCount <= 0;
  }

  NamedList<Integer> count(DocSet docs) throws IOException {
    NamedList<Integer> result = new NamedList<>();
    if (limit == 0 && !wantsMissing) {
      return result;
    }
    FacetCounts counts = run.values.count(field, docs, spec);
    List<ValueCount> values = counts.values();
    for (ValueCount value : values.subList(Math.min(offset, values.size()), values.size())) {
      result.add(field.toText(value.value()), value.count());
    }
    if (wantsMissing) {
      result.add(null, missing(docs, counts.missing()));
    }
    return result;
  }

  /**
   * Text that the analyzer has left no token of has no value to count, and yet the field exists.
   * Solr counts such a document as missing unless it had to ask a query, which depends on the path
   * that it took. For every other type the two ways agree.
   */
  private int missing(DocSet docs, int withoutValue) throws IOException {
    if (!(field.type() instanceof TextField) || withoutValue == 0) {
      return withoutValue;
    }
    if (withoutValue == docs.size()) {
      // The path depends on whether any segment has a term.
      throw FacetReason.OPTION.because(FacetParams.FACET_MISSING);
    }
    boolean asksQuery = enumeratesTerms || spec.prefix() != null || docs.size() < requestedMinCount;
    return asksQuery
        ? docs.size() - run.sets.count(DocSets.hasValue(field.schemaField()), docs)
        : withoutValue;
  }
}
