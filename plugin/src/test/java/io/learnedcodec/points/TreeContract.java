// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.learnedcodec.points.Visits.Point;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PointValues.PointTree;

/** Checks, at every node, all that Lucene and Solr rely on in a {@link PointTree}. */
final class TreeContract {
  private final int dims;
  private final int bytesPerDim;

  private TreeContract(PointValues values) throws IOException {
    this.dims = values.getNumIndexDimensions();
    this.bytesPerDim = values.getBytesPerDimension();
  }

  /** Returns the points in the order of a sweep. */
  static List<Point> check(PointValues values) throws IOException {
    PointTree root = values.getPointTree();
    List<Point> points = new TreeContract(values).checkNode(root);
    assertFalse(root.moveToSibling());
    assertFalse(root.moveToParent());
    assertEquals(points.size(), values.size());
    assertEquals(points.stream().mapToInt(Point::doc).distinct().count(), values.getDocCount());
    assertArrayEquals(root.getMinPackedValue(), values.getMinPackedValue());
    assertArrayEquals(root.getMaxPackedValue(), values.getMaxPackedValue());
    if (values.getNumIndexDimensions() == 1) {
      assertEquals("one ascending sweep", points.stream().sorted().toList(), points);
    }
    return points;
  }

  private List<Point> checkNode(PointTree node) throws IOException {
    List<Point> points = Visits.values(node);
    assertFalse("an empty node", points.isEmpty());
    // A range set visits its ids in doc id order.
    assertEquals(
        points.stream().map(Point::doc).sorted().toList(),
        Visits.docs(node).stream().sorted().toList());
    checkBoxAndSize(node, points);

    PointTree clone = node.clone();
    assertFalse("a clone is a root", clone.moveToParent() || clone.moveToSibling());
    checkBoxAndSize(clone, points);
    boolean inner = clone.moveToChild();
    checkBoxAndSize(node, points);

    assertEquals(inner, node.moveToChild());
    if (inner) {
      List<Point> below = new ArrayList<>(checkNode(node));
      assertEquals(below, Visits.values(clone));
      assertTrue("a second child", node.moveToSibling());
      below.addAll(checkNode(node));
      assertFalse("a third child", node.moveToSibling());
      assertTrue(node.moveToParent());
      assertEquals(points, below);
      checkBoxAndSize(node, points);
    } else {
      assertTrue("a leaf of " + points.size(), points.size() <= 512);
      assertEquals("a second visit", points, Visits.values(node));
    }
    return points;
  }

  private void checkBoxAndSize(PointTree node, List<Point> points) {
    assertEquals(points.size(), node.size());
    byte[] min = Arrays.copyOf(points.get(0).value().bytes, dims * bytesPerDim);
    byte[] max = min.clone();
    for (Point point : points) {
      byte[] value = point.value().bytes;
      for (int from = 0, to = bytesPerDim; from < min.length; from = to, to += bytesPerDim) {
        if (Arrays.compareUnsigned(value, from, to, min, from, to) < 0) {
          System.arraycopy(value, from, min, from, bytesPerDim);
        } else if (Arrays.compareUnsigned(value, from, to, max, from, to) > 0) {
          System.arraycopy(value, from, max, from, bytesPerDim);
        }
      }
    }
    assertArrayEquals("a tight box", min, node.getMinPackedValue());
    assertArrayEquals("a tight box", max, node.getMaxPackedValue());
  }
}
