// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import io.learnedcodec.facets.FacetCounts.ValueCount;
import io.learnedcodec.facets.FacetSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/** A JSON facet of the type {@code terms}. */
final class JsonTermsFacet extends JsonFacet {
  private static final Set<String> EQUIVALENT_METHODS = Set.of("", "smart", "dv", "uif");
  private static final String NUM_BUCKETS = "numBuckets";
  private static final String ALL_BUCKETS = "allBuckets";

  private final FacetedField field;
  private final boolean isShard;
  private final boolean wantsMissing;
  private final boolean wantsNumBuckets;

  /** The buckets that are returned are those from {@code first} up to {@code end}. */
  private final int first;

  private final int end;
  private final FacetSpec spec;

  JsonTermsFacet(FacetRun run, JsonArgs args) throws SyntaxError {
    super(run, args);
    args.reject(Set.of("prelim_sort"));
    String method = Objects.requireNonNullElse(args.text("method"), "");
    if (!EQUIVALENT_METHODS.contains(method)) {
      throw FacetReason.METHOD.because(method);
    } else if (args.flag(ALL_BUCKETS, false)) {
      throw FacetReason.OPTION.because(ALL_BUCKETS);
    }
    field = run.values.field(String.valueOf(args.text(args.get("field") == null ? "f" : "field")));
    if (field.type().isPointField()
        && field.spec().multiValued()
        && FacetedField.isFloatingPoint(field.type())) {
      // Solr orders the negative values of such a field backwards.
      throw FacetReason.OPTION.because("multiValued");
    }
    isShard = run.rb.req.getParams().getBool(ShardParams.IS_SHARD, false);
    wantsMissing = args.flag("missing", false);
    wantsNumBuckets = args.flag(NUM_BUCKETS, false);
    int minCount = args.number("mincount", 1, field.isNumeric() ? 1 : 0);
    if (wantsNumBuckets && (isShard || minCount == 0)) {
      throw FacetReason.OPTION.because(NUM_BUCKETS);
    }
    FacetSpec.Order order = order(args.get("sort"));
    int limit = args.number("limit", 10, Integer.MIN_VALUE);
    int offset = limit == 0 ? 0 : args.number("offset", 0, 0);
    if (offset > ValueCounts.MAX_OFFSET) {
      throw FacetReason.OPTION.because("offset");
    }
    first = isShard ? 0 : offset;
    end =
        limit < 0
            ? FacetSpec.ALL
            : offset + (isShard ? limitOnShard(args, order, offset, limit) : limit);
    spec =
        new FacetSpec(
            order,
            // A shard has to say whether it has more.
            isShard && end > 0 && end != FacetSpec.ALL ? end + 1 : end,
            isShard ? Math.min(1, minCount) : minCount,
            field.prefixBytes(args.text("prefix")));
    run.values.use(field);
  }

  private static FacetSpec.Order order(@Nullable Object sort) {
    if (sort instanceof Map<?, ?> map && map.size() == 1) {
      Map.Entry<?, ?> entry = map.entrySet().iterator().next();
      sort = entry.getKey() + " " + entry.getValue();
    }
    return switch (sort == null ? "count" : sort.toString()) {
      case "count", "count desc" -> FacetSpec.Order.COUNT;
      case "index", "index asc" -> FacetSpec.Order.VALUE;
      default -> throw FacetReason.OPTION.because("sort");
    };
  }

  /** A shard returns more buckets than were asked for, to make the merged top more accurate. */
  private static int limitOnShard(JsonArgs args, FacetSpec.Order order, int offset, int limit) {
    int overRequest = args.number("overrequest", -1, -1);
    if (overRequest >= 0) {
      return limit + overRequest;
    }
    return order == FacetSpec.Order.COUNT && offset < 10 ? (int) (limit * 1.1 + 4) : limit;
  }

  @Override
  NamedList<Object> answer(DocSet domain, List<Query> outer) throws IOException, SyntaxError {
    NamedList<Object> answer = new SimpleOrderedMap<>();
    if (wantsNumBuckets) {
      answer.add(NUM_BUCKETS, (long) run.values.countDistinct(field, domain, spec.prefix()));
    }
    List<ValueCount> values = run.values.count(field, domain, spec).values();
    if (wantsMissing) {
      Query hasNoValue =
          new BooleanQuery.Builder()
              .add(DocSets.hasValue(field.schemaField()), BooleanClause.Occur.MUST_NOT)
              .build();
      NamedList<Object> missing = new SimpleOrderedMap<>();
      nested.fill(missing, hasNoValue, domain, outer);
      answer.add("missing", missing);
    }
    List<NamedList<Object>> buckets = new ArrayList<>();
    for (int i = first; i < Math.min(end, values.size()); i++) {
      buckets.add(bucket(values.get(i), domain, outer));
    }
    answer.add("buckets", buckets);
    if (values.size() > end) {
      answer.add("more", true);
    }
    return answer;
  }

  private NamedList<Object> bucket(ValueCount counted, DocSet domain, List<Query> outer)
      throws IOException, SyntaxError {
    NamedList<Object> bucket = new SimpleOrderedMap<>();
    Object value = field.toObject(counted.value());
    bucket.add("val", value);
    bucket.add(JsonFacets.COUNT, (long) counted.count());
    if (!nested.isEmpty() && (counted.count() > 0 || nested.processEmpty)) {
      Query query =
          field.type().getFieldTermQuery(null, field.schemaField(), FacetedField.text(value));
      nested.addTo(bucket, query, run.sets.subset(query, domain), outer);
    }
    return bucket;
  }
}
