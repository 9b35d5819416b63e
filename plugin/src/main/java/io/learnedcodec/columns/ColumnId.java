// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import io.learnedcodec.profile.StableHash;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/**
 * Everything that the content of a column depends on.
 *
 * @param segmentId the unique id that Lucene gave the segment
 * @param revision tells the field's doc values from others that the segment has had or may have
 * @lucene.internal
 */
public record ColumnId(String kind, int version, String segmentId, String field, String revision) {
  static final String EXTENSION = ".col";

  /** Returns a segment's id as {@link #segmentId} has it. */
  static String segmentIdOf(SegmentCommitInfo segment) {
    return HexFormat.of().formatHex(segment.info.getId());
  }

  /** A field's name may hold any character, so the file's name has only a hash of it. */
  String fileName() {
    String all = String.join("\0", Integer.toString(version), segmentId, revision, field);
    return kind + "-" + HexFormat.of().toHexDigits(StableHash.of(all)) + EXTENSION;
  }

  void write(DataOutput out) throws IOException {
    out.writeString(kind);
    out.writeVInt(version);
    out.writeString(segmentId);
    out.writeString(field);
    out.writeString(revision);
  }

  static ColumnId read(DataInput in) throws IOException {
    return new ColumnId(
        readString(in), in.readVInt(), readString(in), readString(in), readString(in));
  }

  /** The id is read before the checksum is verified, so a length may be anything. */
  static String readString(DataInput in) throws IOException {
    int length = in.readVInt();
    if (length < 0 || length > ColumnFile.MAX_TRAILER_BYTES) {
      throw new IOException("A string has the length " + length);
    }
    byte[] text = new byte[length];
    in.readBytes(text, 0, length);
    return new String(text, StandardCharsets.UTF_8);
  }
}
