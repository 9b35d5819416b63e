// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import java.io.IOException;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.Date;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.FacetParams.FacetRangeInclude;
import org.apache.solr.common.params.FacetParams.FacetRangeOther;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.schema.FieldType;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.TrieField;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.util.DateMathParser;
import org.jspecify.annotations.Nullable;

/** A JSON facet of the type {@code range}, on numbers or dates, with a start, an end and a gap. */
final class JsonRangeFacet extends JsonFacet {
  private static final String GAP = "gap";

  /**
   * Tells the coordinator where the last range ends, which it needs to refine the other buckets.
   */
  private static final String ACTUAL_END = "_actual_end";

  private record Range(Object label, Query query) {}

  private final SchemaField field;
  private final boolean isShard;
  private final int minCount;
  private final Set<FacetRangeInclude> include;
  private final List<Range> ranges = new ArrayList<>();
  private final Map<String, Query> others = new LinkedHashMap<>();
  private @Nullable String actualEnd;

  @SuppressWarnings("deprecation") // Many schemas still have Trie fields.
  JsonRangeFacet(FacetRun run, JsonArgs args) throws SyntaxError {
    super(run, args);
    args.reject(Set.of("ranges"));
    field = run.rb.req.getSearcher().getSchema().getField(args.text("field"));
    FieldType type = field.getType();
    if (!(type.isPointField() || type instanceof TrieField) || type.getNumberType() == null) {
      throw FacetReason.FIELD_TYPE.because(type.getClass().getName());
    }
    isShard = run.rb.req.getParams().getBool(ShardParams.IS_SHARD, false);
    minCount = isShard ? 0 : args.number("mincount", 0, Integer.MIN_VALUE);
    List<String> included = args.list("include", false);
    include =
        FacetRangeInclude.parseParam(included == null ? null : included.toArray(String[]::new));
    switch (type.getNumberType()) {
      case INTEGER -> divide(args, Integer::valueOf, (a, gap) -> a + Integer.parseInt(gap));
      case LONG -> divide(args, Long::valueOf, (a, gap) -> a + Long.parseLong(gap));
      case FLOAT -> divide(args, Float::valueOf, (a, gap) -> a + Float.parseFloat(gap));
      case DOUBLE -> divide(args, Double::valueOf, (a, gap) -> a + Double.parseDouble(gap));
      case DATE -> divide(args, text -> DateMathParser.parseMath(null, text), JsonRangeFacet::add);
    }
  }

  private static Date add(Date date, String gap) {
    DateMathParser parser = new DateMathParser();
    parser.setNow(date);
    try {
      return parser.parseMath(gap);
    } catch (ParseException e) {
      throw FacetReason.OPTION.because(GAP);
    }
  }

  /** Makes the ranges. A bad number or gap is passed on, so that Solr reports it. */
  private <T extends Comparable<T>> void divide(
      JsonArgs args, Function<String, T> parser, BiFunction<T, String, T> addGap) {
    T start;
    T end;
    T last;
    boolean hardEnd = args.flag("hardend", false);
    try {
      start = parser.apply(String.valueOf(args.get("start")));
      end = parser.apply(String.valueOf(args.get("end")));
      last = end;
      for (T low = start; low.compareTo(end) < 0; low = last) {
        last = addGap.apply(low, String.valueOf(args.get(GAP)));
        if (hardEnd && last.compareTo(end) > 0) {
          last = end;
        }
        if (last.compareTo(low) <= 0) {
          throw FacetReason.OPTION.because(GAP);
        }
        boolean withLow = includes(FacetRangeInclude.LOWER, low.equals(start));
        boolean withHigh = includes(FacetRangeInclude.UPPER, last.equals(end));
        ranges.add(new Range(low, query(low, last, withLow, withHigh)));
      }
    } catch (NumberFormatException e) {
      throw FacetReason.OPTION.because(GAP);
    }
    addOthers(args, start, last);
    if (isShard && !hardEnd && (others.containsKey("after") || others.containsKey("between"))) {
      actualEnd = FacetedField.text(last);
    }
  }

  private void addOthers(JsonArgs args, Object start, Object end) {
    Set<FacetRangeOther> wanted = EnumSet.noneOf(FacetRangeOther.class);
    for (String other : Objects.requireNonNullElse(args.list("other", false), List.<String>of())) {
      wanted.add(FacetRangeOther.get(other));
    }
    if (wanted.contains(FacetRangeOther.NONE)) {
      return;
    }
    boolean all = wanted.contains(FacetRangeOther.ALL);
    boolean outer = include.contains(FacetRangeInclude.OUTER);
    boolean withStart = includes(FacetRangeInclude.LOWER, true);
    boolean withEnd = includes(FacetRangeInclude.UPPER, true);
    if (all || wanted.contains(FacetRangeOther.BEFORE)) {
      others.put("before", query(null, start, false, outer || !withStart));
    }
    if (all || wanted.contains(FacetRangeOther.AFTER)) {
      others.put("after", query(end, null, outer || !withEnd, false));
    }
    if (all || wanted.contains(FacetRangeOther.BETWEEN)) {
      others.put("between", query(start, end, withStart, withEnd));
    }
  }

  private boolean includes(FacetRangeInclude side, boolean isEdge) {
    return include.contains(side) || (isEdge && include.contains(FacetRangeInclude.EDGE));
  }

  private Query query(
      @Nullable Object low, @Nullable Object high, boolean withLow, boolean withHigh) {
    return field
        .getType()
        .getRangeQuery(
            null,
            field,
            low == null ? null : FacetedField.text(low),
            high == null ? null : FacetedField.text(high),
            withLow,
            withHigh);
  }

  @Override
  NamedList<Object> answer(DocSet domain, List<Query> outer) throws IOException, SyntaxError {
    List<NamedList<Object>> buckets = new ArrayList<>();
    for (Range range : ranges) {
      NamedList<Object> bucket = new SimpleOrderedMap<>();
      bucket.add("val", range.label());
      nested.fill(bucket, range.query(), domain, outer);
      if ((Long) bucket.getVal(1) >= minCount) {
        buckets.add(bucket);
      }
    }
    NamedList<Object> answer = new SimpleOrderedMap<>();
    answer.add("buckets", buckets);
    for (Map.Entry<String, Query> other : others.entrySet()) {
      NamedList<Object> bucket = new SimpleOrderedMap<>();
      nested.fill(bucket, other.getValue(), domain, outer);
      answer.add(other.getKey(), bucket);
    }
    if (actualEnd != null) {
      answer.add(ACTUAL_END, actualEnd);
    }
    return answer;
  }
}
