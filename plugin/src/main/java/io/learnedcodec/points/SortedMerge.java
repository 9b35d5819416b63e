// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PointValues.PointTree;
import org.apache.lucene.util.PriorityQueue;
import org.apache.lucene.util.bkd.BKDReader;

/** Merges one-dimensional fields into one stream, ordered by value and then by new doc id. */
final class SortedMerge {
  /** A source is read in subtrees of up to this many points. */
  private static final int BATCH = 2048;

  private final PointShape shape;
  private final List<Source> sources = new ArrayList<>();
  private long maxPoints;

  SortedMerge(PointShape shape) {
    this.shape = shape;
  }

  /**
   * Returns true if a traversal of {@code values} is known to be sorted. It checks for the two
   * known classes, because the wrappers that Lucene uses to reorder documents or concatenate
   * segments are not sorted and cannot be recognized.
   */
  static boolean isSorted(PointValues values) throws IOException {
    return (values instanceof LearnedPointValues || values instanceof BKDReader)
        && values.getNumDimensions() == 1;
  }

  void add(PointValues values, MergeState.DocMap docMap) throws IOException {
    sources.add(new Source(values.getPointTree(), docMap));
    maxPoints += values.size();
  }

  /** The number of points, counting those of deleted documents. */
  long maxPoints() {
    return maxPoints;
  }

  void drainTo(PointSink sink) throws IOException {
    PriorityQueue<Source> queue =
        new PriorityQueue<>(sources.size()) {
          @Override
          protected boolean lessThan(Source a, Source b) {
            int column = 0;
            while (column < a.row.length - 1 && a.row[column] == b.row[column]) {
              column++;
            }
            return a.row[column] < b.row[column];
          }
        };
    for (Source source : sources) {
      if (source.next()) {
        queue.add(source);
      }
    }
    while (queue.size() > 0) {
      sink.accept(queue.top().row);
      if (queue.top().next()) {
        queue.updateTop();
      } else {
        queue.pop();
      }
    }
  }

  /** The live points of one segment. */
  private final class Source implements PointSink {
    private final long[] row = new long[shape.words() + 1];
    private final PointBuffer batch = new PointBuffer(shape, Integer.MAX_VALUE);
    private final PointTree tree;
    private final MergeState.DocMap docMap;
    private int nextRow;
    private boolean exhausted;

    Source(PointTree tree, MergeState.DocMap docMap) {
      this.tree = tree;
      this.docMap = docMap;
    }

    boolean next() throws IOException {
      while (nextRow == batch.size()) {
        if (exhausted) {
          return false;
        }
        readBatch();
      }
      batch.get(nextRow++, row);
      return true;
    }

    private void readBatch() throws IOException {
      batch.clear();
      nextRow = 0;
      boolean tooLarge = tree.size() > BATCH;
      while (tooLarge && tree.moveToChild()) {
        tooLarge = tree.size() > BATCH;
      }
      acceptAll(shape, tree);
      while (!exhausted && !tree.moveToSibling()) {
        exhausted = !tree.moveToParent();
      }
    }

    @Override
    public void accept(long[] point) {
      int last = point.length - 1;
      point[last] = docMap.get((int) point[last]);
      if (point[last] != -1) {
        batch.accept(point);
      }
    }
  }
}
