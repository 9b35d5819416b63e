// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import io.learnedcodec.store.Envelope;
import io.learnedcodec.store.SegmentFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;

/**
 * The layout of the {@code .lhl} file, which holds a segment's hot lists. The summary at its end
 * has its own checksum, so everything that is read on opening is verified.
 *
 * <pre>
 * file     | header | list ... | table ... | summary | its length: int | footer |
 * summary  | header | fields: vInt | field ... | footer |
 * field    | number, lists: vInts | postings, bytes, the table's position: vLongs |
 * </pre>
 *
 * See {@link ListLayout} for a list and {@link TermTable} for a table.
 */
final class ListsFile {
  /** The most that a field adds to the summary. */
  static final int MAX_FIELD_BYTES = 42;

  private static final int VERSION = 2;
  static final SegmentFile FILE = new SegmentFile("lhl", "LearnedHotLists", VERSION, VERSION);
  private static final Envelope SUMMARY = new Envelope("LearnedHotFields", VERSION, VERSION);

  /**
   * The segment attribute that holds the file's segment suffix. It is absent if there are no lists.
   */
  private static final String OWNER_KEY = "LearnedHotLists.suffix";

  /**
   * One field's lists.
   *
   * @param postings their summed document frequencies
   * @param bytes their size with their table
   * @param table where the field's {@link TermTable} starts
   */
  record Field(int number, int lists, long postings, long bytes, long table) {}

  private ListsFile() {}

  static boolean exists(SegmentReadState state) {
    return state.segmentSuffix.equals(state.segmentInfo.getAttribute(OWNER_KEY));
  }

  /** An upper bound on the size of the file without any field. */
  static int maxOverheadBytes(String suffix) {
    return CodecUtil.indexHeaderLength(FILE.codec(), suffix)
        + CodecUtil.headerLength(SUMMARY.name())
        + 2 * CodecUtil.footerLength()
        + 3 * Integer.BYTES;
  }

  static void finish(IndexOutput out, SegmentWriteState state, List<Field> fields)
      throws IOException {
    byte[] summary =
        SUMMARY.seal(
            content -> {
              content.writeVInt(fields.size());
              for (Field field : fields) {
                content.writeVInt(field.number());
                content.writeVInt(field.lists());
                content.writeVLong(field.postings());
                content.writeVLong(field.bytes());
                content.writeVLong(field.table());
              }
            });
    out.writeBytes(summary, summary.length);
    out.writeInt(summary.length);
    CodecUtil.writeFooter(out);
    state.segmentInfo.putAttribute(OWNER_KEY, state.segmentSuffix);
  }

  /** Checks the header, the footer and the summary. The lists are too large to verify here. */
  static List<Field> readFields(IndexInput in, SegmentReadState state) throws IOException {
    CodecUtil.retrieveChecksum(in);
    in.seek(0);
    FILE.checkHeader(in, state);
    long end = in.length() - CodecUtil.footerLength() - Integer.BYTES;
    long room = end - in.getFilePointer();
    in.seek(end);
    int length = in.readInt();
    long most = maxOverheadBytes("") + (long) MAX_FIELD_BYTES * state.fieldInfos.size();
    if (length < 0 || length > Math.min(room, most)) {
      throw new CorruptIndexException("a summary of " + length + " bytes", in);
    }
    byte[] summary = new byte[length];
    in.seek(end - length);
    in.readBytes(summary, 0, length);
    return SUMMARY.open(summary, in.toString(), ListsFile::readSummary);
  }

  private static List<Field> readSummary(IndexInput in) throws IOException {
    List<Field> fields = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      fields.add(
          new Field(in.readVInt(), in.readVInt(), in.readVLong(), in.readVLong(), in.readVLong()));
    }
    return fields;
  }
}
