// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.PointTree;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;

/** Records what a tree hands to a visitor, and fails if it breaks the visitor's contract. */
final class Visits implements IntersectVisitor {
  /** Ordered by value, then by doc id. */
  record Point(BytesRef value, int doc) implements Comparable<Point> {
    @Override
    public int compareTo(Point other) {
      int byValue = value.compareTo(other.value);
      return byValue != 0 ? byValue : Integer.compare(doc, other.doc);
    }
  }

  private final List<Point> points = new ArrayList<>();
  private final List<Integer> docs = new ArrayList<>();
  private long reserved;

  /** For any source, including those of a flush, which never call {@code grow}. */
  static List<Point> pointsBelow(PointTree node) throws IOException {
    Visits visits = new Visits();
    visits.reserved = Long.MAX_VALUE;
    node.visitDocValues(visits);
    return visits.points;
  }

  static List<Point> values(PointTree node) throws IOException {
    Visits visits = new Visits();
    node.visitDocValues(visits);
    assertEquals("docs without values", List.of(), visits.docs);
    return visits.points;
  }

  static List<Integer> docs(PointTree node) throws IOException {
    Visits visits = new Visits();
    node.visitDocIDs(visits);
    assertEquals("values that were not asked for", List.of(), visits.points);
    return visits.docs;
  }

  List<Integer> docs() {
    return docs;
  }

  @Override
  public void grow(int count) {
    reserved = count;
  }

  @Override
  public void visit(int doc) {
    assertTrue("more visits than grow reserved", reserved-- > 0);
    docs.add(doc);
  }

  @Override
  public void visit(int doc, byte[] packed) {
    assertTrue("more visits than grow reserved", reserved-- > 0);
    points.add(new Point(new BytesRef(packed.clone()), doc));
  }

  @Override
  public void visit(DocIdSetIterator iterator) throws IOException {
    for (int doc : drain(iterator)) {
      visit(doc);
    }
  }

  @Override
  public void visit(DocIdSetIterator iterator, byte[] packed) throws IOException {
    for (int doc : drain(iterator)) {
      visit(doc, packed);
    }
  }

  private static List<Integer> drain(DocIdSetIterator iterator) throws IOException {
    assertEquals("the iterator is unpositioned", -1, iterator.docID());
    List<Integer> ids = new ArrayList<>();
    while (iterator.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      ids.add(iterator.docID());
    }
    assertEquals("the cost is exact", ids.size(), iterator.cost());
    assertEquals("ids ascend", ids.stream().sorted().toList(), ids);
    return ids;
  }

  @Override
  public Relation compare(byte[] min, byte[] max) {
    return Relation.CELL_CROSSES_QUERY;
  }
}
