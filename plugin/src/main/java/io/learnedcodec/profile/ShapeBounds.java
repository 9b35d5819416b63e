// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.NumericUtils;

/**
 * Finds the bounding box of a circle or polygon query on 2-D points.
 *
 * <p>Lucene's classes for these queries are not public and do not expose their shapes. So this
 * class obtains the query's {@link IntersectVisitor} and finds each side of the box by binary
 * search, asking the visitor whether a cell lies outside the query.
 */
final class ShapeBounds {
  static final int DIMS = 2;

  private static final int LONGITUDE = 1;
  private static final Set<String> SHAPE_QUERIES =
      Set.of(
          "org.apache.lucene.document.LatLonPointDistanceQuery",
          "org.apache.lucene.document.LatLonPointQuery",
          "org.apache.lucene.document.XYPointInGeometryQuery");

  private final IntersectVisitor shape;

  private ShapeBounds(IntersectVisitor shape) {
    this.shape = shape;
  }

  static boolean supports(Query query) {
    return SHAPE_QUERIES.contains(query.getClass().getName());
  }

  /** Reports one box, or two for a shape that crosses the dateline. */
  static void find(Query query, String field, BiConsumer<byte[], byte[]> boxes) {
    boolean geographic = query.getClass().getSimpleName().startsWith("LatLon");
    // XY points are sortable floats, whose extreme bit patterns are NaN, so stay within the
    // finite values. Geographic bounds leave out the largest longitude, because a distance query
    // uses it as the start of its second box when it has none.
    int min = geographic ? Integer.MIN_VALUE : NumericUtils.floatToSortableInt(-Float.MAX_VALUE);
    int max = geographic ? Integer.MAX_VALUE - 1 : NumericUtils.floatToSortableInt(Float.MAX_VALUE);
    int[] lower = {min, min};
    int[] upper = {max, max};
    IntersectVisitor visitor;
    try {
      visitor = VisitorCapturingReader.capture(query, field, DIMS, pack(lower), pack(upper));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (visitor == null) {
      return;
    }
    ShapeBounds bounds = new ShapeBounds(visitor);
    if (bounds.touchesSlice(lower, upper, LONGITUDE, min, min)
        && bounds.touchesSlice(lower, upper, LONGITUDE, max, max)
        && !bounds.touchesSlice(lower, upper, LONGITUDE, 0, 0)) {
      bounds.shrink(lower.clone(), new int[] {max, 0}, boxes);
      bounds.shrink(new int[] {min, 0}, upper, boxes);
    } else {
      bounds.shrink(lower, upper, boxes);
    }
  }

  /**
   * Moves each side of the cell inwards by binary search, as far as possible without cutting the
   * shape.
   */
  private void shrink(int[] lower, int[] upper, BiConsumer<byte[], byte[]> boxes) {
    for (int dim = 0; dim < DIMS; dim++) {
      for (int limit = upper[dim]; lower[dim] < limit; ) {
        int middle = (int) (((long) lower[dim] + limit) >> 1);
        if (touchesSlice(lower, upper, dim, lower[dim], middle)) {
          limit = middle;
        } else {
          lower[dim] = middle + 1;
        }
      }
      for (int limit = lower[dim]; limit < upper[dim]; ) {
        int middle = (int) (((long) limit + upper[dim] + 1) >> 1);
        if (touchesSlice(lower, upper, dim, middle, upper[dim])) {
          limit = middle;
        } else {
          upper[dim] = middle - 1;
        }
      }
    }
    boxes.accept(pack(lower), pack(upper));
  }

  private boolean touchesSlice(int[] lower, int[] upper, int dim, int from, int to) {
    byte[] min = pack(lower);
    byte[] max = pack(upper);
    NumericUtils.intToSortableBytes(from, min, dim * Integer.BYTES);
    NumericUtils.intToSortableBytes(to, max, dim * Integer.BYTES);
    return shape.compare(min, max) != Relation.CELL_OUTSIDE_QUERY;
  }

  private static byte[] pack(int[] point) {
    byte[] packed = new byte[DIMS * Integer.BYTES];
    for (int dim = 0; dim < DIMS; dim++) {
      NumericUtils.intToSortableBytes(point[dim], packed, dim * Integer.BYTES);
    }
    return packed;
  }
}
