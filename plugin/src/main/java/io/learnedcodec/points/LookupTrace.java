// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.index.PointValues.Relation;

/**
 * Describes the path of an exact lookup, for the {@code inspect} command. The lookup may enter both
 * children of a node, because the slices of a large leaf can overlap and the points of one value
 * can span two subtrees.
 */
final class LookupTrace {
  private final BoxWalk query;
  private final Function<byte[], String> format;
  private final List<String> nodes = new ArrayList<>();
  private final List<String> ends = new ArrayList<>();

  private LookupTrace(BoxWalk query, Function<byte[], String> format) {
    this.query = query;
    this.format = format;
  }

  static List<String> lines(
      LearnedPointValues values, byte[] point, Function<byte[], String> format) throws IOException {
    LookupTrace trace = new LookupTrace(new BoxWalk(values, point, point), format);
    trace.visit(values.getPointTree());
    List<String> lines = new ArrayList<>(trace.nodes);
    lines.addAll(
        trace.ends.isEmpty() ? List.of("absent: outside every box at this level") : trace.ends);
    return lines;
  }

  private void visit(TreeCursor node) throws IOException {
    Relation relation = query.relate(node.getMinPackedValue(), node.getMaxPackedValue());
    if (relation == Relation.CELL_OUTSIDE_QUERY) {
      return;
    }
    String description = describe(node);
    if (relation == Relation.CELL_INSIDE_QUERY) {
      ends.add("found without a scan: " + description);
    } else if (node.moveToChild()) {
      nodes.add("node: " + description);
      do {
        visit(node);
      } while (node.moveToSibling());
      node.moveToParent();
    } else {
      ends.add("scan of " + node.scanLength() + " values: " + description);
    }
  }

  private String describe(TreeCursor node) {
    String min = format.apply(node.getMinPackedValue());
    String max = format.apply(node.getMaxPackedValue());
    return "size " + node.size() + ", box " + min + " to " + max;
  }
}
