// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.SegmentFile;

/**
 * The three files of the dictionary: their names and headers.
 *
 * <pre>
 * .ltm  | header | postings writer's header | field ... | -1: zInt |
 *       | lengths of .lti and .ltb: vLongs |
 * .lti  | header | for each field: nodes, padding to 8 bytes, miss filter, shortcuts |
 * .ltb  | header | for each field: blocks, 8 bytes of padding |
 * field | number: zInt | {@link FieldStats} | {@link FieldLayout} |
 * </pre>
 *
 * Each ends in a checksum footer. A field without terms has no record. Integers are little-endian,
 * and offsets count from the start of the field's part of a file.
 */
final class TermsFile {
  /**
   * Format 1 has no {@link Affixes}, narrow {@link Alphabet} or short offsets in nodes. The bits
   * that announce those were always zero, so the same code reads both formats. Only the {@link
   * Shortcuts} need a special case.
   */
  static final int VERSION_START = 1;

  static final int VERSION_CURRENT = 2;

  static final SegmentFile META = file("ltm", "LearnedTermsMeta");
  static final SegmentFile INDEX = file("lti", "LearnedTermsIndex");
  static final SegmentFile BLOCKS = file("ltb", "LearnedTermsBlocks");

  /** Follows the last field in the meta file, in place of a field number. */
  static final int NO_MORE_FIELDS = -1;

  private TermsFile() {}

  private static SegmentFile file(String extension, String codec) {
    return new SegmentFile(extension, codec, VERSION_START, VERSION_CURRENT);
  }
}
