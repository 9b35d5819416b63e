// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/**
 * The layout and search of a node. A node holds the keys of one lane that lie between two adjacent
 * keys of higher lanes, which are its <em>fences</em>, as in a B-tree. Slot 0 represents the left
 * fence, and slot {@code i} key {@code i}. The field's first and last terms are the outermost
 * fences. Children are written before their parents.
 *
 * <p>All keys of a node start with the common prefix of its fences. A slot holds only the
 * <em>head</em> of its key: the seven bytes after that prefix, in a long that sorts as the key
 * does. A <em>link</em> points to a node and holds everything needed to search it, so a node has no
 * header that would have to be read first.
 *
 * <pre>
 * slot in lane 1                     slot in a higher lane
 * +------+----------------------+    +------+-----------+-------------------------+
 * | head | its block, less the  |    | head | its block | link to the node on its |
 * |      | left fence's block   |    |      |           | right, one lane down    |
 * | long | short or int         |    | long | long      | long                    |
 * +------+----------------------+    +------+-----------+-------------------------+
 *
 * head   63  60 59                                       4 3                       0
 *       +------+------------------------------------------+-------------------------+
 *       | 0    | 7 bytes after the prefix, first highest, | bytes after the prefix, |
 *       |      | padded with zeros                        | counted up to 8         |
 *       +------+------------------------------------------+-------------------------+
 *
 * link   63  62                27    26    25      15 14                   0
 *       +---+--------------------+--------+----------+----------------------+
 *       | 0 | offset of the node | shorts | its keys | length of the prefix |
 *       +---+--------------------+--------+----------+----------------------+
 * </pre>
 *
 * Slot 0 needs no head, and holds the complement of the left fence's block offset instead. That is
 * negative, so it sorts before every head. In lane 1, block offsets are shorts if all of them fit.
 * If two heads are equal and their keys are longer than that, the search reads the rest of the key
 * from the start of its block.
 */
final class Node {
  static final int UPPER_SLOT_BYTES = 3 * Long.BYTES;

  private static final int PREFIX_BITS = 15;
  private static final int KEY_BITS = 11;
  private static final int SHORT_OFFSETS_BIT = PREFIX_BITS + KEY_BITS;
  private static final int OFFSET_SHIFT = SHORT_OFFSETS_BIT + 1;
  private static final int OFFSET_BITS = 36;

  private Node() {}

  /** Packs a link, which is never negative. */
  static long link(long offset, boolean shortOffsets, int keys, int prefix) {
    if (offset >>> OFFSET_BITS != 0 || keys >>> KEY_BITS != 0 || prefix >>> PREFIX_BITS != 0) {
      throw new IllegalStateException(
          "node out of range: offset=" + offset + " keys=" + keys + " prefix=" + prefix);
    }
    return offset << OFFSET_SHIFT
        | (shortOffsets ? 1L << SHORT_OFFSETS_BIT : 0)
        | (long) keys << PREFIX_BITS
        | prefix;
  }

  private static long offset(long link) {
    return link >>> OFFSET_SHIFT;
  }

  static int keys(long link) {
    return (int) (link >>> PREFIX_BITS) & ~(-1 << KEY_BITS);
  }

  static int prefix(long link) {
    return (int) link & ~(-1 << PREFIX_BITS);
  }

  /** The width of a slot in a node of lane 1. */
  static int bottomSlotBytes(long link) {
    return Long.BYTES + (Integer.BYTES >>> ((int) link >>> SHORT_OFFSETS_BIT & 1));
  }

  private static long address(long node, int slotBytes, int slot) {
    return node + (long) slot * slotBytes;
  }

  /** Returns the offset of the block that starts with a slot's key. */
  static long block(RegionInput index, long link, int slotBytes, int slot) throws IOException {
    long node = offset(link);
    long afterHead = address(node, slotBytes, slot) + Long.BYTES;
    long word = index.readLong(afterHead);
    return slotBytes == UPPER_SLOT_BYTES
        ? word
        : ~index.readLong(node) + (word & ~(-1L << ((slotBytes - Long.BYTES) << 3)));
  }

  /** Returns the link to a slot's child. The node must be above lane 1. */
  static long child(RegionInput index, long link, int slot) throws IOException {
    return index.readLong(address(offset(link), UPPER_SLOT_BYTES, slot) + 2 * Long.BYTES);
  }

  /**
   * Returns the head of the following slot, or {@link Long#MAX_VALUE} after the last. The node must
   * be above lane 1.
   */
  static long headAfter(RegionInput index, long link, int slot) throws IOException {
    return slot == keys(link)
        ? Long.MAX_VALUE
        : index.readLong(address(offset(link), UPPER_SLOT_BYTES, slot + 1));
  }

  /**
   * Finds the last slot whose key is not after the target, which must lie between the fences.
   *
   * @return the slot, or its complement ({@code ~}) if its key is the target
   */
  static int search(
      RegionInput index, RegionInput blocks, long link, int slotBytes, BytesRef target)
      throws IOException {
    long head = Words.head(target, prefix(link));
    int slot = floorSlot(index, link, slotBytes, head);
    if (index.readLong(address(offset(link), slotBytes, slot)) != head) {
      return slot;
    }
    return Words.isPartial(head) ? breakTie(index, blocks, link, slotBytes, target, slot) : ~slot;
  }

  /** Whether the heads alone show that the target is between a slot's key and the next. */
  static boolean isWithin(RegionInput index, long link, int slot, BytesRef target)
      throws IOException {
    long head = Words.head(target, prefix(link));
    long at = address(offset(link), UPPER_SLOT_BYTES, slot);
    return index.readLong(at) < head
        && (slot == keys(link) || head < index.readLong(at + UPPER_SLOT_BYTES));
  }

  /**
   * Returns true if the heads show that the target is before the last key of a node in lane 1. The
   * target must have the node's prefix.
   */
  static boolean isBeforeLastKey(RegionInput index, long link, BytesRef target) throws IOException {
    long lastHead = index.readLong(address(offset(link), bottomSlotBytes(link), keys(link)));
    return Words.head(target, prefix(link)) < lastHead;
  }

  /**
   * Finds the last slot whose head is at most {@code head}, by a branchless 4-ary search. The three
   * reads of a round are independent, so their cache misses overlap.
   */
  private static int floorSlot(RegionInput index, long link, int slotBytes, long head)
      throws IOException {
    long node = offset(link);
    int keys = keys(link);
    int slot = 0;
    if (keys >= LanePlan.FANOUT) {
      int topShift = (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(keys)) & ~1;
      for (int shift = topShift; shift >= LanePlan.LEVELS_PER_LANE; shift -= 2) {
        slot = quarter(index, node, slotBytes, keys, head, slot, shift);
      }
    }
    slot = quarter(index, node, slotBytes, keys, head, slot, 2);
    return Math.min(keys, quarter(index, node, slotBytes, keys, head, slot, 0));
  }

  /**
   * Runs one round of the search, which advances {@code slot} by zero to three times {@code 1 <<
   * shift}.
   */
  private static int quarter(
      RegionInput index, long node, int slotBytes, int keys, long head, int slot, int shift)
      throws IOException {
    // Clamp to the last slot, which keeps the three heads in order.
    long first = index.readLong(address(node, slotBytes, Math.min(slot + (1 << shift), keys)));
    long second = index.readLong(address(node, slotBytes, Math.min(slot + (2 << shift), keys)));
    long third = index.readLong(address(node, slotBytes, Math.min(slot + (3 << shift), keys)));
    long tooFar = ((head - first) >>> 63) + ((head - second) >>> 63) + ((head - third) >>> 63);
    return slot + ((3 - (int) tooFar) << shift);
  }

  /**
   * Runs a binary search on the full keys of the slots up to {@code last} whose heads equal the
   * target's.
   */
  private static int breakTie(
      RegionInput index, RegionInput blocks, long link, int slotBytes, BytesRef target, int last)
      throws IOException {
    long head = Words.head(target, prefix(link));
    int matched = prefix(link) + Words.HEAD_BYTES;
    boolean alone = index.readLong(address(offset(link), slotBytes, last - 1)) != head;
    int low = alone ? last : floorSlot(index, link, slotBytes, head - 1) + 1;
    int high = last;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      long block = block(index, link, slotBytes, middle);
      int order = Block.compareFirstKey(blocks, block, target, matched);
      if (order == 0) {
        return ~middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return high;
  }
}
