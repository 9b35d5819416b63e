// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.jspecify.annotations.Nullable;

/** A reader whose point tree is one leaf, which keeps the visitor that a query sends into it. */
final class VisitorTrap extends PointsOnlyReader {
  private final FieldInfo field;
  private final byte[] min;
  private final byte[] max;
  private @Nullable IntersectVisitor caught;

  private VisitorTrap(String name, int dims, byte[] min, byte[] max) {
    this.field = LuceneApi.pointField(name, dims, min.length / dims);
    this.min = min;
    this.max = max;
  }

  /** The query's visitor, or null if the query takes all of the cell or none of it. */
  static @Nullable IntersectVisitor capture(
      Query query, String field, int dims, byte[] min, byte[] max) throws IOException {
    try (VisitorTrap trap = new VisitorTrap(field, dims, min, max)) {
      query
          .createWeight(new IndexSearcher(trap), ScoreMode.COMPLETE_NO_SCORES, 1)
          .scorer(trap.getContext());
      return trap.caught;
    }
  }

  /** More documents than points, or queries would send a visitor that finds their complement. */
  @Override
  public int maxDoc() {
    return 2;
  }

  @Override
  public FieldInfos getFieldInfos() {
    return new FieldInfos(new FieldInfo[] {field});
  }

  @Override
  public PointValues getPointValues(String name) {
    return new Leaf();
  }

  private final class Leaf extends PointValues implements PointValues.PointTree {
    @Override
    public void visitDocValues(IntersectVisitor visitor) {
      caught = visitor;
    }

    @Override
    public void visitDocIDs(IntersectVisitor visitor) {}

    @Override
    public PointTree getPointTree() {
      return this;
    }

    @Override
    public PointTree clone() {
      return this;
    }

    @Override
    public boolean moveToChild() {
      return false;
    }

    @Override
    public boolean moveToSibling() {
      return false;
    }

    @Override
    public boolean moveToParent() {
      return false;
    }

    @Override
    public byte[] getMinPackedValue() {
      return min;
    }

    @Override
    public byte[] getMaxPackedValue() {
      return max;
    }

    @Override
    public int getNumDimensions() {
      return field.getPointDimensionCount();
    }

    @Override
    public int getNumIndexDimensions() {
      return field.getPointIndexDimensionCount();
    }

    @Override
    public int getBytesPerDimension() {
      return field.getPointNumBytes();
    }

    @Override
    public long size() {
      return 1;
    }

    @Override
    public int getDocCount() {
      return 1;
    }
  }
}
