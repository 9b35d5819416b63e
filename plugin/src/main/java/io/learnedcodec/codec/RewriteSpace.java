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
 * The free disk that it takes to rewrite a segment. Both figures err on the high side.
 *
 * @param written the size of the new segment
 * @param passing what is needed besides, only while it is being written
 * @lucene.internal
 */
public record RewriteSpace(long written, long passing) {
  /** By this share any segment may come out larger in another format. */
  private static final double GROWTH = 0.25;

  /** What a tree, with its bit sets, may add to its points, as a share of their plain size. */
  private static final double TREE_GROWTH = 0.4;

  /** Reads through all the terms of the segment. The budget is that of the rewrite. */
  public static RewriteSpace of(SegmentReader segment, HotListBudget hotLists) throws IOException {
    double growth = 0;
    // Fields are written one after another, so the largest decides.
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
        // A file of points and the two halves that it is cut into.
        scratch = Math.max(scratch, 2 * plain);
      }
    }
    long bytes = segment.getSegmentInfo().sizeInBytes();
    double withoutLists = bytes + Math.max(GROWTH * bytes, growth);
    long written = (long) (withoutLists * (1 + hotLists.percentFor(segment.maxDoc()) / 100));
    // It exists twice while it is packed into a compound file, but by then the scratch is gone.
    return new RewriteSpace(written, Math.max(written, scratch));
  }
}
