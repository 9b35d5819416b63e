// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import io.learnedcodec.cli.Figures;
import io.learnedcodec.profile.PointTraffic;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PointValues.PointTree;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;

/** The cells of a two-dimensional tree, drawn over the places that queries ask for. */
final class CellMap {
  private static final double WIDTH = 960;
  private static final double HEIGHT = 456;
  private static final int TILE = 8;
  private static final int COLUMNS = (int) WIDTH / TILE;
  private static final int ROWS = (int) HEIGHT / TILE;
  private static final int MAX_CELLS = 4_000;

  /** In pixels. The first dimension points up, as latitude does. */
  private record Box(double left, double top, double right, double bottom) {}

  private final byte[] min;
  private final byte[] max;
  private final int width;
  private final long points;
  private final List<Box> cells = new ArrayList<>();
  private final double[] heat = new double[COLUMNS * ROWS];

  /** Maps the segment with the most points. Null unless the field has two dimensions. */
  static @Nullable CellMap of(
      List<? extends LeafReader> segments, String field, PointTraffic traffic) throws IOException {
    PointValues largest = null;
    for (LeafReader segment : segments) {
      PointValues values = segment.getPointValues(field);
      if (values != null
          && values.getNumIndexDimensions() == 2
          && traffic.fits(2, values.getBytesPerDimension())
          && (largest == null || values.size() > largest.size())) {
        largest = values;
      }
    }
    return largest == null ? null : new CellMap(largest, traffic);
  }

  private CellMap(PointValues values, PointTraffic traffic) throws IOException {
    min = values.getMinPackedValue();
    max = values.getMaxPackedValue();
    width = values.getBytesPerDimension();
    points = values.size();
    addCells(values.getPointTree());
    for (int i = 0; i < traffic.size(); i++) {
      addHeat(box(traffic.lower(i), traffic.upper(i)), traffic.weight(i));
    }
  }

  /**
   * Goes breadth first, so that a large tree loses its deepest cells, which are rarely asked for.
   */
  private void addCells(PointTree root) throws IOException {
    Deque<PointTree> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      PointTree node = open.remove();
      if (cells.size() + open.size() + 2 <= MAX_CELLS && node.moveToChild()) {
        do {
          open.add(node.clone());
        } while (node.moveToSibling());
      } else {
        cells.add(box(node.getMinPackedValue(), node.getMaxPackedValue()));
      }
    }
  }

  private void addHeat(Box query, double weight) {
    if (query.right < 0 || query.left > WIDTH || query.bottom < 0 || query.top > HEIGHT) {
      return;
    }
    int left = tile(query.left, COLUMNS);
    int right = tile(query.right, COLUMNS);
    int top = tile(query.top, ROWS);
    int bottom = tile(query.bottom, ROWS);
    double each = weight / ((right - left + 1) * (bottom - top + 1));
    for (int row = top; row <= bottom; row++) {
      for (int column = left; column <= right; column++) {
        heat[row * COLUMNS + column] += each;
      }
    }
  }

  private static int tile(double pixel, int tiles) {
    return Math.max(0, Math.min(tiles - 1, (int) (pixel / TILE)));
  }

  private Box box(byte[] lower, byte[] upper) {
    return new Box(
        WIDTH * position(lower, 1),
        HEIGHT * (1 - position(upper, 0)),
        WIDTH * position(upper, 1),
        HEIGHT * (1 - position(lower, 0)));
  }

  /** From 0 at the segment's lowest value to 1 at its highest. */
  private double position(byte[] point, int dim) {
    double lowest = value(min, dim);
    double span = value(max, dim) - lowest;
    return span > 0 ? (value(point, dim) - lowest) / span : 0.5;
  }

  /** An index does not record its points' type, so very large longs are taken for doubles. */
  private double value(byte[] point, int dim) {
    if (width == Long.BYTES && (isHuge(min) || isHuge(max))) {
      double value =
          NumericUtils.sortableLongToDouble(NumericUtils.sortableBytesToLong(point, dim * width));
      return Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value));
    }
    return NumericUtils.sortableBytesToBigInt(point, dim * width, width).doubleValue();
  }

  private static boolean isHuge(byte[] point) {
    return Math.abs((double) NumericUtils.sortableBytesToLong(point, 0)) > 0x1p60;
  }

  void drawOn(Markup page) {
    page.add(
        "<figure class='map'><figcaption><b>The tree's cells over the query heat</b>"
            + "<span class='key heat'>asked for</span><span class='key learned'>{} over {}</span></figcaption>",
        Figures.count(cells.size(), "cell", "cells"),
        Figures.count(points, "point", "points"));
    page.add(
        "<svg viewBox='0 0 {} {}' role='img' aria-label='Cells over query heat'>", WIDTH, HEIGHT);
    double hottest = Arrays.stream(heat).max().orElseThrow();
    for (int i = 0; i < heat.length; i++) {
      // Full colour for the hottest tile, fading out at a thousandth of it.
      double opacity = 1 + Math.log10(heat[i] / hottest) / 3;
      if (opacity > 0.05) {
        page.add(
            "<rect class='heat' x='{}' y='{}' width='{}' height='{}' opacity='{}'/>",
            i % COLUMNS * TILE,
            i / COLUMNS * TILE,
            TILE,
            TILE,
            opacity);
      }
    }
    page.add("<path class='cells' d='");
    for (Box cell : cells) {
      page.add("M{} {}H{}V{}H{}Z", cell.left, cell.top, cell.right, cell.bottom, cell.left);
    }
    page.add("'/></svg></figure>\n");
  }
}
