// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.store.SegmentFile;

/**
 * The three files of a segment, with their names and headers.
 *
 * <pre>
 * .lpm  | header | (number: int, {@link FieldMeta}) ... | -1: int | lengths of .lpt, .lpd: longs |
 * .lpt  | header | for each field: nodes, doc id table, 8 bytes of padding |
 * .lpd  | header | for each field: leaves and doc id blocks, range sets, 8 bytes of padding |
 * </pre>
 *
 * Each ends in a checksum footer. A field without points has no record. Fixed-width integers are
 * little-endian, and point values keep the byte order that Lucene packs them in. Offsets count from
 * the start of the field's part of a file.
 */
final class PointsFile {
  /** In format 1 a field's record ends before the list of range sets. All else is the same. */
  static final int VERSION_START = 1;

  static final int VERSION_CURRENT = 2;

  static final SegmentFile META = file("lpm", "LearnedPointsMeta");
  static final SegmentFile TREE = file("lpt", "LearnedPointsTree");
  static final SegmentFile DATA = file("lpd", "LearnedPointsData");

  private PointsFile() {}

  private static SegmentFile file(String extension, String codec) {
    return new SegmentFile(extension, codec, VERSION_START, VERSION_CURRENT);
  }
}
