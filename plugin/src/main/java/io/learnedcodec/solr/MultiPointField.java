// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

import io.learnedcodec.solr.field.Coordinate;
import io.learnedcodec.solr.field.FacetedFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.lucene.document.BinaryPoint;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.PointInSetQuery;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSelector;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.NumberType;
import org.apache.solr.schema.PointField;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.QParser;
import org.apache.solr.uninverting.UninvertingReader;
import org.jspecify.annotations.Nullable;

/**
 * A field of 2 to 8 numbers, indexed as one Lucene point. It works under any codec.
 *
 * <pre>{@code
 * <fieldType name="rgb" class="io.learnedcodec.solr.MultiPointField" dimension="3" numberType="int"/>
 * }</pre>
 *
 * <p>A value is written {@code 3,14,15}. A range is a box: every dimension must lie between its two
 * ends. Points have no order, so the field cannot be sorted on, faceted on or used in a function.
 */
public final class MultiPointField extends PointField {
  private int dims = 2;
  private Coordinate coordinate = Coordinate.DOUBLE;
  private final FieldType indexedType = new FieldType();

  /** Called by Solr, which then configures the type from the schema. */
  public MultiPointField() {}

  @Override
  protected void init(IndexSchema schema, Map<String, String> args) {
    super.init(schema, args);
    String dimension = Objects.requireNonNullElse(args.remove("dimension"), "");
    if (!dimension.matches("[2-" + PointValues.MAX_INDEX_DIMENSIONS + "]")) {
      throw badSchema("needs a dimension from 2 to 8, got '" + dimension + "'");
    }
    dims = Integer.parseInt(dimension);
    String numberType = Objects.requireNonNullElse(args.remove("numberType"), "double");
    coordinate =
        Arrays.stream(Coordinate.values())
            .filter(known -> known.toString().equalsIgnoreCase(numberType))
            .findAny()
            .orElseThrow(
                () ->
                    badSchema(
                        "numberType must be int, long, float or double, got '" + numberType + "'"));
    indexedType.setDimensions(dims, coordinate.bytes);
    indexedType.freeze();
  }

  @Override
  protected boolean enableDocValuesByDefault() {
    return false;
  }

  @Override
  protected void checkSupportsDocValues() {
    throw badSchema("does not support docValues");
  }

  @Override
  public IndexableField createField(SchemaField field, Object value) {
    byte[] packed = coordinate.pack(parse(field.getName(), value.toString()));
    return new BinaryPoint(field.getName(), packed, indexedType);
  }

  @Override
  protected StoredField getStoredField(SchemaField field, Object value) {
    return new StoredField(field.getName(), format(parse(field.getName(), value.toString())));
  }

  /** The stored spelling, which atomic updates compare values by. */
  @Override
  public Object toNativeType(Object value) {
    return format(parse("of type " + getTypeName(), value.toString()));
  }

  @Override
  public String toExternal(IndexableField field) {
    BytesRef packed = field.binaryValue();
    return packed == null ? field.stringValue() : indexedToReadable(packed);
  }

  @Override
  public void readableToIndexed(CharSequence value, BytesRefBuilder result) {
    result.copyBytes(
        new BytesRef(coordinate.pack(parse("of type " + getTypeName(), value.toString()))));
  }

  @Override
  protected String indexedToReadable(BytesRef packed) {
    long[] point = new long[packed.length / coordinate.bytes];
    Arrays.setAll(
        point, dim -> coordinate.unpack(packed.bytes, packed.offset + dim * coordinate.bytes));
    return format(point);
  }

  @Override
  protected Query getExactQuery(SchemaField field, String value) {
    long[] point = parse(field.getName(), value);
    return box(field, point, point);
  }

  @Override
  public Query getPointRangeQuery(
      @Nullable QParser parser,
      SchemaField field,
      @Nullable String min,
      @Nullable String max,
      boolean minInclusive,
      boolean maxInclusive) {
    long[] lower = corner(field, min, coordinate.min, minInclusive ? 0 : 1);
    long[] upper = corner(field, max, coordinate.max, maxInclusive ? 0 : -1);
    return lower == null || upper == null ? new MatchNoDocsQuery() : box(field, lower, upper);
  }

  @Override
  public Query getExistenceQuery(@Nullable QParser parser, SchemaField field) {
    return getPointRangeQuery(parser, field, null, null, true, true);
  }

  @Override
  protected boolean treatUnboundedRangeAsExistence(SchemaField field) {
    return false;
  }

  @Override
  public Query getSetQuery(@Nullable QParser parser, SchemaField field, Collection<String> values) {
    List<BytesRef> points = new ArrayList<>();
    for (String value : values) {
      if (value.indexOf(',') < 0) {
        throw badRequest(
            field.getName(),
            "'"
                + value
                + "' has 1 dimension, not "
                + dims
                + "; give {!terms} a separator other than the comma");
      }
      points.add(new BytesRef(coordinate.pack(parse(field.getName(), value))));
    }
    points.sort(null);
    Iterator<BytesRef> sorted = points.iterator();
    PointInSetQuery.Stream stream =
        new PointInSetQuery.Stream() {
          @Override
          public @Nullable BytesRef next() {
            return sorted.hasNext() ? sorted.next() : null;
          }
        };
    return new PointInSetQuery(field.getName(), dims, coordinate.bytes, stream) {
      @Override
      protected String toString(byte[] point) {
        return indexedToReadable(new BytesRef(point));
      }
    };
  }

  @Override
  public SortField getSortField(SchemaField field, boolean reverse) {
    throw unordered(field.getName(), "sort on");
  }

  @Override
  public ValueSource getValueSource(SchemaField field, @Nullable QParser parser) {
    throw unordered(field.getName(), "sort on or compute with");
  }

  @Override
  protected ValueSource getSingleValueSource(SortedNumericSelector.Type choice, SchemaField field) {
    return getValueSource(field, null);
  }

  @Override
  public UninvertingReader.@Nullable Type getUninversionType(SchemaField field) {
    return null;
  }

  @Override
  public boolean isPointField() {
    refuseFacets();
    return true;
  }

  /** None: a point is not a number. */
  @Override
  public @Nullable NumberType getNumberType() {
    refuseFacets();
    return null;
  }

  /**
   * A type has no say in faceting. The two methods above are all that Solr asks it before answering
   * with no buckets, a server error, or advice to add doc values.
   */
  private void refuseFacets() {
    String faceted = FacetedFields.findInCurrentRequest(this);
    if (faceted != null) {
      throw unordered(faceted, "facet on");
    }
  }

  private Query box(SchemaField field, long[] lower, long[] upper) {
    return new PointRangeQuery(
        field.getName(), coordinate.pack(lower), coordinate.pack(upper), dims) {
      @Override
      protected String toString(int dimension, byte[] value) {
        return indexedToReadable(new BytesRef(value));
      }
    };
  }

  /** One end of a range, moved by {@code step} to make it inclusive; null if nothing lies there. */
  private long @Nullable [] corner(SchemaField field, @Nullable String text, long open, int step) {
    long[] corner = new long[dims];
    Arrays.fill(corner, open);
    if (text == null || text.equals("*")) {
      return corner;
    }
    String[] parts = split(field.getName(), text);
    for (int dim = 0; dim < dims; dim++) {
      if (!parts[dim].equals("*")) {
        long value = parseNumber(field.getName(), text, parts[dim]);
        if ((step > 0 && value == coordinate.max) || (step < 0 && value == coordinate.min)) {
          return null;
        }
        corner[dim] = value + step;
      }
    }
    return corner;
  }

  private long[] parse(String field, String text) {
    return Arrays.stream(split(field, text))
        .mapToLong(part -> parseNumber(field, text, part))
        .toArray();
  }

  private String[] split(String field, String text) {
    String[] parts = text.split(",", -1);
    if (parts.length != dims) {
      throw badRequest(
          field, "needs " + dims + " dimensions, but '" + text + "' has " + parts.length);
    }
    Arrays.setAll(parts, dim -> parts[dim].strip());
    return parts;
  }

  private long parseNumber(String field, String text, String part) {
    try {
      return coordinate.parse(part);
    } catch (NumberFormatException e) {
      throw badRequest(
          field, "'" + part + "' in '" + text + "' is not a number of type " + coordinate);
    }
  }

  private String format(long[] point) {
    return Arrays.stream(point).mapToObj(coordinate::format).collect(Collectors.joining(","));
  }

  private static SolrException unordered(String field, String use) {
    return badRequest(
        field, "cannot " + use + " a point of several dimensions, which has no order");
  }

  private static SolrException badRequest(String field, String cause) {
    return new SolrException(ErrorCode.BAD_REQUEST, "Field " + field + ": " + cause);
  }

  private SolrException badSchema(String cause) {
    return new SolrException(ErrorCode.BAD_REQUEST, "Field type " + getTypeName() + ": " + cause);
  }
}
