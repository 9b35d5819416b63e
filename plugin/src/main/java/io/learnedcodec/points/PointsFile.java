// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;

/** The three files of a segment, with their names and headers. */
enum PointsFile {
  /** One {@link FieldMeta} a field. Read once, when the segment opens. */
  META("lpm", "LearnedPointsMeta"),
  /** Each field's nodes, then the table of its doc id blocks. */
  TREE("lpt", "LearnedPointsTree"),
  /** Each field's leaves and doc id blocks, interleaved. */
  DATA("lpd", "LearnedPointsData");

  private static final int VERSION = 1;

  private final String extension;
  private final String codecName;

  PointsFile(String extension, String codecName) {
    this.extension = extension;
    this.codecName = codecName;
  }

  String fileName(String segment, String suffix) {
    return IndexFileNames.segmentFileName(segment, suffix, extension);
  }

  void writeHeader(IndexOutput out, SegmentWriteState state) throws IOException {
    CodecUtil.writeIndexHeader(
        out, codecName, VERSION, state.segmentInfo.getId(), state.segmentSuffix);
  }

  void checkHeader(IndexInput in, SegmentReadState state) throws IOException {
    CodecUtil.checkIndexHeader(
        in, codecName, VERSION, VERSION, state.segmentInfo.getId(), state.segmentSuffix);
  }
}
