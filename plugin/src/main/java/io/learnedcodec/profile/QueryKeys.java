// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.PointInSetQuery;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefIterator;
import org.apache.lucene.util.automaton.ByteRunAutomaton;

/** Finds the terms and boxes that a query will look up, without running it. */
final class QueryKeys extends QueryVisitor {
  private final BiConsumer<FieldKey, BytesRef> sink;

  // Shape queries have no public class and so no getField(). They do pass their field to
  // acceptField().
  private String lastField = "";

  QueryKeys(BiConsumer<FieldKey, BytesRef> sink) {
    this.sink = sink;
  }

  @Override
  public boolean acceptField(String field) {
    lastField = field;
    return true;
  }

  /**
   * Visits prohibited clauses too, because they are looked up like any other. Skips the doc values
   * side of an {@link IndexOrDocValuesQuery}, which uses neither terms nor points.
   */
  @Override
  public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
    if (parent instanceof IndexOrDocValuesQuery either) {
      either.getIndexQuery().visit(this);
      return EMPTY_VISITOR;
    }
    return this;
  }

  @Override
  public void consumeTerms(Query query, Term... terms) {
    if (readsDocValues(query)) {
      return;
    }
    for (Term term : terms) {
      term(term.field(), term.bytes());
    }
  }

  @Override
  public void consumeTermsMatching(
      Query query, String field, Supplier<ByteRunAutomaton> automaton) {
    if (query instanceof TermInSetQuery set && !readsDocValues(query)) {
      BytesRefIterator terms = set.getBytesRefIterator();
      try {
        for (BytesRef term = terms.next(); term != null; term = terms.next()) {
          term(field, term);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public void visitLeaf(Query query) {
    if (query instanceof PointRangeQuery range) {
      FieldKey field =
          FieldKey.points(range.getField(), range.getNumDims(), range.getBytesPerDim());
      box(field, range.getLowerPoint(), range.getUpperPoint());
    } else if (query instanceof PointInSetQuery set) {
      FieldKey field = FieldKey.points(set.getField(), set.getNumDims(), set.getBytesPerDim());
      for (byte[] point : set.getPackedPoints()) {
        box(field, point, point);
      }
    } else if (ShapeBounds.supports(query)) {
      FieldKey field = FieldKey.points(lastField, ShapeBounds.DIMS, Integer.BYTES);
      ShapeBounds.find(query, lastField, (lower, upper) -> box(field, lower, upper));
    }
  }

  private void term(String field, BytesRef term) {
    sink.accept(FieldKey.terms(field), term);
  }

  /** Reports a box, whose key is its lower corner followed by its upper corner. */
  private void box(FieldKey field, byte[] lower, byte[] upper) {
    byte[] corners = Arrays.copyOf(lower, lower.length + upper.length);
    System.arraycopy(upper, 0, corners, lower.length, upper.length);
    sink.accept(field, new BytesRef(corners));
  }

  private static boolean readsDocValues(Query query) {
    return query instanceof MultiTermQuery multi
        && multi.getRewriteMethod().equals(MultiTermQuery.DOC_VALUES_REWRITE);
  }
}
