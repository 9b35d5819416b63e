// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexOutput;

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
enum TermsFile {
  META("ltm", "LearnedTermsMeta"),
  INDEX("lti", "LearnedTermsIndex"),
  BLOCKS("ltb", "LearnedTermsBlocks");

  /** Stands where the next field's number would, after the last field in the meta file. */
  static final int NO_MORE_FIELDS = -1;

  static final int VERSION_CURRENT = 2;

  private final String extension;
  private final String codec;

  TermsFile(String extension, String codec) {
    this.extension = extension;
    this.codec = codec;
  }

  IndexOutput create(SegmentWriteState state) throws IOException {
    return state.directory.createOutput(
        IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension),
        state.context);
  }

  void writeHeader(IndexOutput out, SegmentWriteState state) throws IOException {
    CodecUtil.writeIndexHeader(
        out, codec, VERSION_CURRENT, state.segmentInfo.getId(), state.segmentSuffix);
  }

  String fileName(SegmentReadState state) {
    return IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension);
  }

  /** Returns the version. */
  int checkHeader(DataInput in, SegmentReadState state) throws IOException {
    return CodecUtil.checkIndexHeader(
        in,
        codec,
        Format1.VERSION,
        VERSION_CURRENT,
        state.segmentInfo.getId(),
        state.segmentSuffix);
  }
}
