// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/**
 * The layout and search of a node: the keys of one lane that lie between two neighbouring keys of
 * higher lanes, its fences. Slot 0 stands for the left fence and slot {@code i} for key {@code i}.
 * The field's first and last terms are the outermost fences. Children come before their parents.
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
 * Slot 0 needs no head, and holds the complement of the fence's block in its place. That is
 * negative, so it sorts before every head. A node's offsets are shorts if all of them fit. The
 * prefix is what the fences share. Between equal heads with a count of 8, the search compares the
 * rest of the key, which starts its block.
 *
 * <p>A link tells all that is needed to search a node, which therefore has no header to wait for.
 */
final class Node {
  static final int UPPER_SLOT_BYTES = 3 * Long.BYTES;

  private static final int PREFIX_BITS = 15;
  private static final int KEY_BITS = 11;
  private static final int SHORT_OFFSETS_BIT = PREFIX_BITS + KEY_BITS;
  private static final int OFFSET_SHIFT = SHORT_OFFSETS_BIT + 1;
  private static final int OFFSET_BITS = 36;

  private Node() {}

  /** A link is never negative. */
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

  /** The block that the key of a slot starts. */
  static long block(RegionInput index, long link, int slotBytes, int slot) throws IOException {
    long node = offset(link);
    long afterHead = address(node, slotBytes, slot) + Long.BYTES;
    long word = index.readLong(afterHead);
    return slotBytes == UPPER_SLOT_BYTES
        ? word
        : ~index.readLong(node) + (word & ~(-1L << ((slotBytes - Long.BYTES) << 3)));
  }

  /** The link in a slot above lane 1. */
  static long child(RegionInput index, long link, int slot) throws IOException {
    return index.readLong(address(offset(link), UPPER_SLOT_BYTES, slot) + 2 * Long.BYTES);
  }

  /** The head of the next slot above lane 1. After the last, one that is greater than any. */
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
    int slot = lastSlotUpTo(index, link, slotBytes, head);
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

  /** Whether a target that has the prefix of a node in lane 1 is surely before its last key. */
  static boolean isBeforeLastKey(RegionInput index, long link, BytesRef target) throws IOException {
    long lastHead = index.readLong(address(offset(link), bottomSlotBytes(link), keys(link)));
    return Words.head(target, prefix(link)) < lastHead;
  }

  /**
   * Quarters the node in each round. The three reads of a round do not depend on one another, so
   * their cache misses overlap, and no branch depends on what they find.
   */
  private static int lastSlotUpTo(RegionInput index, long link, int slotBytes, long head)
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

  /** Moves on from a slot by up to three steps of {@code 1 << shift}. */
  private static int quarter(
      RegionInput index, long node, int slotBytes, int keys, long head, int slot, int shift)
      throws IOException {
    // Slots beyond the last read as the last, which keeps the heads in order.
    long first = index.readLong(address(node, slotBytes, Math.min(slot + (1 << shift), keys)));
    long second = index.readLong(address(node, slotBytes, Math.min(slot + (2 << shift), keys)));
    long third = index.readLong(address(node, slotBytes, Math.min(slot + (3 << shift), keys)));
    long tooFar = ((head - first) >>> 63) + ((head - second) >>> 63) + ((head - third) >>> 63);
    return slot + ((3 - (int) tooFar) << shift);
  }

  /** Searches the keys up to slot {@code last} that have the target's head by their other bytes. */
  private static int breakTie(
      RegionInput index, RegionInput blocks, long link, int slotBytes, BytesRef target, int last)
      throws IOException {
    long head = Words.head(target, prefix(link));
    int matched = prefix(link) + Words.HEAD_BYTES;
    boolean alone = index.readLong(address(offset(link), slotBytes, last - 1)) != head;
    int low = alone ? last : lastSlotUpTo(index, link, slotBytes, head - 1) + 1;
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
