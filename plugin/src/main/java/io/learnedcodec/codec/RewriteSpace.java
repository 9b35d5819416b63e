// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.postings.HotListBudget;
import io.learnedcodec.terms.TermsSpace;
import java.io.IOException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.Terms;

/**
 * An upper estimate of the disk space that is needed to rewrite a segment.
 *
 * @param written the size of the new segment
 * @param temporary the additional space that is needed only while it is being written
 * @lucene.internal
 */
public record RewriteSpace(long written, long temporary) {
  /** The share by which any segment is assumed to grow in another format. */
  private static final double GROWTH = 0.25;

  /**
   * The most that a KD tree and its range sets add, as a share of the uncompressed size of the
   * points.
   */
  private static final double TREE_GROWTH = 0.4;

  /**
   * Estimates the space, which scans all terms of the segment. {@code hotLists} is the budget that
   * the rewrite will use.
   */
  public static RewriteSpace of(SegmentReader segment, HotListBudget hotLists) throws IOException {
    double growth = 0;
    // Fields are written one after another, so only the largest one's temporary files count.
    long scratch = 0;
    for (FieldInfo field : segment.getFieldInfos()) {
      Terms terms = segment.terms(field.name);
      if (terms != null) {
        TermsSpace space = TermsSpace.of(terms);
        growth += space.keyBytes();
        scratch = Math.max(scratch, space.scratchBytes());
      }
      PointValues points = segment.getPointValues(field.name);
      if (points != null) {
        int rowBytes = points.getNumDimensions() * points.getBytesPerDimension() + Integer.BYTES;
        long plain = points.size() * rowBytes;
        growth += TREE_GROWTH * plain;
        // A temporary file of points exists together with the two files that it is split into.
        scratch = Math.max(scratch, 2 * plain);
      }
    }
    long bytes = segment.getSegmentInfo().sizeInBytes();
    double withoutLists = bytes + Math.max(GROWTH * bytes, growth);
    long written = (long) (withoutLists * (1 + hotLists.percentFor(segment.maxDoc()) / 100));
    // The segment exists twice while it is copied into a compound file, but the temporary files
    // are gone by then.
    return new RewriteSpace(written, Math.max(written, scratch));
  }
}
