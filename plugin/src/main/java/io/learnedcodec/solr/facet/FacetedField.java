// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import io.learnedcodec.columns.layout.ValueLayout;
import io.learnedcodec.facets.FieldSpec;
import io.learnedcodec.solr.control.SearchControl;
import java.time.Instant;
import java.util.Date;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.CharsRefBuilder;
import org.apache.lucene.util.NumericUtils;
import org.apache.solr.schema.BoolField;
import org.apache.solr.schema.FieldType;
import org.apache.solr.schema.NumberType;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.StrField;
import org.apache.solr.schema.TextField;
import org.apache.solr.schema.TrieField;
import org.jspecify.annotations.Nullable;

/** A field of the schema as facets see it: where its values are, and how they are shown. */
@SuppressWarnings("deprecation") // Many schemas still have Trie fields.
record FacetedField(SchemaField schemaField, FieldSpec spec) {

  /** Returns the field as Solr's doc values, real or uninverted, present it. */
  static FacetedField of(SchemaField field, SearchControl control) {
    checkType(field.getType(), control);
    if (!field.hasDocValues()) {
      if (!field.isUninvertible() || field.getType().isPointField()) {
        throw FacetReason.OPTION.because("uninvertible=false");
      }
      return ofTerms(field, control);
    }
    FieldType type = field.getType();
    boolean multiValued = isMultiValued(field);
    DocValuesType docValues;
    if (type.getNumberType() != null && !multiValued) {
      docValues = DocValuesType.NUMERIC;
    } else if (type.isPointField()) {
      docValues = DocValuesType.SORTED_NUMERIC;
    } else {
      docValues = multiValued ? DocValuesType.SORTED_SET : DocValuesType.SORTED;
    }
    ValueLayout layout =
        docValues == DocValuesType.NUMERIC && isFloatingPoint(type)
            ? ValueLayout.FLOATING_POINT
            : ValueLayout.NATURAL;
    return new FacetedField(field, new FieldSpec(field.getName(), docValues, multiValued, layout));
  }

  /** Returns the field as its indexed terms present it. */
  static FacetedField ofTerms(SchemaField field, SearchControl control) {
    FieldType type = field.getType();
    checkType(type, control);
    if (!field.indexed()) {
      throw FacetReason.OPTION.because("indexed=false");
    }
    if (field.hasDocValues()) {
      if (type instanceof StrField || type instanceof BoolField) {
        return of(field, control); // The doc values are the terms.
      }
      throw FacetReason.METHOD.because("enum");
    }
    boolean severalTerms = isMultiValued(field) || TrieField.getMainValuePrefix(type) != null;
    return new FacetedField(
        field,
        new FieldSpec(field.getName(), DocValuesType.NONE, severalTerms, ValueLayout.NATURAL));
  }

  private static void checkType(FieldType type, SearchControl control) {
    boolean isKnown =
        type instanceof StrField
            || type instanceof TextField
            || type instanceof BoolField
            || type instanceof TrieField
            || type.isPointField();
    Class<?> typeClass = type.getClass();
    boolean isSolrs = typeClass.getPackageName().equals(FieldType.class.getPackageName());
    if (!isKnown || !(isSolrs || control.trusts(typeClass))) {
      throw FacetReason.FIELD_TYPE.because(typeClass.getName());
    }
  }

  private static boolean isMultiValued(SchemaField field) {
    return field.multiValued() || field.getType().multiValuedFieldCache();
  }

  static boolean isFloatingPoint(FieldType type) {
    return type.getNumberType() == NumberType.FLOAT || type.getNumberType() == NumberType.DOUBLE;
  }

  FieldType type() {
    return schemaField.getType();
  }

  boolean isNumeric() {
    return type().getNumberType() != null;
  }

  /** Returns the bytes that the counted values begin with, given the request's prefix. */
  @Nullable BytesRef prefixBytes(@Nullable String prefix) {
    if (isNumeric()) {
      if (prefix != null) {
        throw FacetReason.OPTION.because("prefix");
      }
      // A Trie field also has terms of lower precision, which are not values.
      prefix = spec.docValues() == DocValuesType.NONE ? TrieField.getMainValuePrefix(type()) : null;
    }
    return prefix == null || prefix.isEmpty() ? null : new BytesRef(prefix);
  }

  /** Returns a value as JSON facets show it. */
  Object toObject(BytesRef value) {
    if (!hasNumericDocValues()) {
      return type().toObject(schemaField, value);
    }
    long bits = spec.layout().decodeNumber(value.bytes, value.offset);
    boolean isSortable = spec.multiValued();
    return switch (type().getNumberType()) {
      case INTEGER -> Integer.valueOf((int) bits);
      case LONG -> Long.valueOf(bits);
      case FLOAT ->
          Float.valueOf(
              isSortable
                  ? NumericUtils.sortableIntToFloat((int) bits)
                  : Float.intBitsToFloat((int) bits));
      case DOUBLE ->
          Double.valueOf(
              isSortable ? NumericUtils.sortableLongToDouble(bits) : Double.longBitsToDouble(bits));
      case DATE -> Date.from(Instant.ofEpochMilli(bits));
    };
  }

  /** Returns a value as {@code facet.field} shows it. */
  String toText(BytesRef value) {
    if (hasNumericDocValues()) {
      return text(toObject(value));
    }
    CharsRefBuilder chars = new CharsRefBuilder();
    type().indexedToReadable(value, chars);
    return chars.toString();
  }

  /** Returns a value in the form that a field type parses. */
  static String text(Object value) {
    return value instanceof Date date ? date.toInstant().toString() : value.toString();
  }

  private boolean hasNumericDocValues() {
    return spec.docValues() == DocValuesType.NUMERIC
        || spec.docValues() == DocValuesType.SORTED_NUMERIC;
  }
}
