// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/**
 * Where a field's skip list is in the files, and what shape it has.
 *
 * <pre>
 * +--------+--------+-------+--------+--------+----------+-------+-------+------------+---------+
 * | blocks | blocks | index | filter | filter | shortcut | root  | lanes | lane sizes | markers |
 * | start  | length | start | offset | words  | slots    |       |       |            |         |
 * | vLong  | vLong  | vLong | vLong  | vInt   | vInt     | vLong | byte  | vLong each | vLong   |
 * +--------+--------+-------+--------+--------+----------+-------+-------+------------+---------+
 * </pre>
 *
 * @param version the format of the files, which their headers hold
 * @param blocksStart where its blocks start in the blocks file
 * @param blocksLength their bytes, without the word of padding that follows
 * @param indexStart where its nodes start in the index file
 * @param filterOffset where its miss filter starts, counted from there
 * @param shortcutSlots the size of the table that follows the filter, 0 if there is none
 * @param root the link to the node of the top lane
 * @param laneSizes how many keys each lane stores, lane 1 first
 * @param markers how many of those keys are markers
 */
record FieldLayout(
    int version,
    long blocksStart,
    long blocksLength,
    long indexStart,
    long filterOffset,
    int filterWords,
    int shortcutSlots,
    long root,
    List<Long> laneSizes,
    long markers) {

  long paddedBlocksLength() {
    return blocksLength + Long.BYTES;
  }

  Shortcuts shortcuts() {
    long start = filterOffset + (long) filterWords * Long.BYTES;
    return version == TermsFile.VERSION_START
        ? Shortcuts.ofFormat1(start, shortcutSlots)
        : Shortcuts.of(start, shortcutSlots, blocksLength);
  }

  long indexLength() {
    Shortcuts table = shortcuts();
    return table.start() + table.length();
  }

  void write(DataOutput out) throws IOException {
    out.writeVLong(blocksStart);
    out.writeVLong(blocksLength);
    out.writeVLong(indexStart);
    out.writeVLong(filterOffset);
    out.writeVInt(filterWords);
    out.writeVInt(shortcutSlots);
    out.writeVLong(root);
    out.writeByte((byte) laneSizes.size());
    for (long size : laneSizes) {
      out.writeVLong(size);
    }
    out.writeVLong(markers);
  }

  static FieldLayout read(DataInput in, int version) throws IOException {
    return new FieldLayout(
        version,
        in.readVLong(),
        in.readVLong(),
        in.readVLong(),
        in.readVLong(),
        in.readVInt(),
        in.readVInt(),
        in.readVLong(),
        readLaneSizes(in),
        in.readVLong());
  }

  private static List<Long> readLaneSizes(DataInput in) throws IOException {
    List<Long> sizes = new ArrayList<>();
    for (int lanes = in.readByte(); lanes > 0; lanes--) {
      sizes.add(in.readVLong());
    }
    return List.copyOf(sizes);
  }
}
