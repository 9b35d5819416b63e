// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;

/**
 * The statistics that {@code Terms} reports for a field. They do not depend on the profile.
 *
 * <pre>
 * +-------+------------+------------------+----------+--------------+--------------+
 * | terms | sumDocFreq | sumTotalTermFreq | docCount | first term   | last term    |
 * | vLong | vLong      | vLong            | vInt     | short, bytes | short, bytes |
 * +-------+------------+------------------+----------+--------------+--------------+
 * </pre>
 */
record FieldStats(
    long termCount,
    long sumDocFreq,
    long sumTotalTermFreq,
    int docCount,
    BytesRef min,
    BytesRef max) {

  /**
   * Returns true if most terms are in a single document, as ids are. Most lookups in such a field
   * miss in most segments.
   */
  boolean isIdField() {
    return sumDocFreq < 2 * termCount;
  }

  void write(DataOutput out) throws IOException {
    out.writeVLong(termCount);
    out.writeVLong(sumDocFreq);
    out.writeVLong(sumTotalTermFreq);
    out.writeVInt(docCount);
    writeTerm(out, min);
    writeTerm(out, max);
  }

  static FieldStats read(DataInput in) throws IOException {
    return new FieldStats(
        in.readVLong(), in.readVLong(), in.readVLong(), in.readVInt(), readTerm(in), readTerm(in));
  }

  private static void writeTerm(DataOutput out, BytesRef term) throws IOException {
    out.writeShort((short) term.length);
    out.writeBytes(term.bytes, term.offset, term.length);
  }

  private static BytesRef readTerm(DataInput in) throws IOException {
    byte[] bytes = new byte[Short.toUnsignedInt(in.readShort())];
    in.readBytes(bytes, 0, bytes.length);
    return new BytesRef(bytes);
  }
}
