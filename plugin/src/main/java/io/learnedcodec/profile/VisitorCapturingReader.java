// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import io.learnedcodec.compat.BareLeafReader;
import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.ByteVectorValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.LeafMetaData;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.TermVectors;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/**
 * A stub reader that captures the {@link IntersectVisitor} of a point query. Its point tree is a
 * single leaf, which saves the visitor that it is given. It has no other content.
 */
final class VisitorCapturingReader extends BareLeafReader {
  private final FieldInfo field;
  private final byte[] min;
  private final byte[] max;
  private @Nullable IntersectVisitor captured;

  private VisitorCapturingReader(String name, int dims, byte[] min, byte[] max) {
    this.field = LuceneApi.pointField(name, dims, min.length / dims);
    this.min = min;
    this.max = max;
  }

  /** Returns the query's visitor, or null if the cell lies entirely inside or outside the query. */
  static @Nullable IntersectVisitor capture(
      Query query, String field, int dims, byte[] min, byte[] max) throws IOException {
    try (VisitorCapturingReader reader = new VisitorCapturingReader(field, dims, min, max)) {
      query
          .createWeight(new IndexSearcher(reader), ScoreMode.COMPLETE_NO_SCORES, 1)
          .scorer(reader.getContext());
      return reader.captured;
    }
  }

  /**
   * Reports more documents than points. If every document had a point, a query could use an inverse
   * visitor, which collects the documents that do not match.
   */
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
    return new SingleLeafTree();
  }

  private final class SingleLeafTree extends PointValues implements PointValues.PointTree {
    @Override
    public void visitDocValues(IntersectVisitor visitor) {
      captured = visitor;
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

  @Override
  public @Nullable Terms terms(String field) {
    return null;
  }

  @Override
  public @Nullable NumericDocValues getNumericDocValues(String field) {
    return null;
  }

  @Override
  public @Nullable BinaryDocValues getBinaryDocValues(String field) {
    return null;
  }

  @Override
  public @Nullable SortedDocValues getSortedDocValues(String field) {
    return null;
  }

  @Override
  public @Nullable SortedNumericDocValues getSortedNumericDocValues(String field) {
    return null;
  }

  @Override
  public @Nullable SortedSetDocValues getSortedSetDocValues(String field) {
    return null;
  }

  @Override
  public @Nullable NumericDocValues getNormValues(String field) {
    return null;
  }

  @Override
  public @Nullable FloatVectorValues getFloatVectorValues(String field) {
    return null;
  }

  @Override
  public @Nullable ByteVectorValues getByteVectorValues(String field) {
    return null;
  }

  @Override
  public @Nullable Bits getLiveDocs() {
    return null;
  }

  @Override
  public @Nullable CacheHelper getCoreCacheHelper() {
    return null;
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return null;
  }

  @Override
  public TermVectors termVectors() {
    return TermVectors.EMPTY;
  }

  @Override
  public StoredFields storedFields() {
    return new StoredFields() {
      @Override
      public void document(int docID, StoredFieldVisitor visitor) {}
    };
  }

  @Override
  public int numDocs() {
    return maxDoc();
  }

  @Override
  public LeafMetaData getMetaData() {
    return new LeafMetaData(Version.LATEST.major, Version.LATEST, null, false);
  }

  @Override
  public void checkIntegrity() {}

  @Override
  protected void doClose() {}
}
