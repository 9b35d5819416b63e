// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;

/**
 * The three files of a segment, with their names and headers.
 *
 * <pre>
 * .lpm  | header | (number: int, {@link FieldMeta}) ... | -1: int | lengths of .lpt, .lpd: longs |
 * .lpt  | header | for each field: nodes, doc id table, 8 bytes of padding |
 * .lpd  | header | for each field: leaves and doc id blocks, bit sets, 8 bytes of padding |
 * </pre>
 *
 * Each ends in a checksum footer. A field without points has no record. Fixed-width integers are
 * little-endian, and point values keep the byte order that Lucene packs them in. Offsets count from
 * the start of the field's part of a file.
 */
enum PointsFile {
  /** One {@link FieldMeta} a field. Read once, when the segment opens. */
  META("lpm", "LearnedPointsMeta"),
  /** Each field's nodes, then the table of its doc id blocks. */
  TREE("lpt", "LearnedPointsTree"),
  /** Each field's leaves and doc id blocks, interleaved, then its bit sets. */
  DATA("lpd", "LearnedPointsData");

  /** Its field records end before the list of bit sets. All else reads the same. */
  static final int VERSION_WITHOUT_SETS = 1;

  static final int VERSION = 2;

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

  /** Returns the file's version. */
  int checkHeader(IndexInput in, SegmentReadState state) throws IOException {
    return checkHeader(in, state, VERSION_WITHOUT_SETS, VERSION);
  }

  /** For a file that must have the version of the segment's others. */
  void checkHeader(IndexInput in, SegmentReadState state, int version) throws IOException {
    checkHeader(in, state, version, version);
  }

  private int checkHeader(IndexInput in, SegmentReadState state, int oldest, int newest)
      throws IOException {
    return CodecUtil.checkIndexHeader(
        in, codecName, oldest, newest, state.segmentInfo.getId(), state.segmentSuffix);
  }
}
