// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.index.TermsEnum.SeekStatus;
import org.apache.lucene.util.BytesRef;

/**
 * A {@link BlockCursor} that can seek by descending through the lanes. It uses finger search: it
 * remembers its last descent, so a short seek forward starts in lane 1, and a longer one reuses as
 * much of the previous path as it can.
 */
final class SkipListCursor extends BlockCursor {
  private static final long NO_NODE = -1;

  private final RegionInput index;

  /**
   * The link to the node in lane 1 that was searched last. Its left fence is not after the current
   * term.
   */
  private long finger = NO_NODE;

  /**
   * The slots that led to the finger, packed into four bits for each lane from 2 up. The root's
   * slot takes the remaining bits.
   */
  private long path;

  SkipListCursor(LearnedTerms field, RegionInput index) throws IOException {
    super(field);
    this.index = index;
  }

  /**
   * Moves to the target and returns true if it is a term.
   *
   * @param block a block that may hold it, or {@link Shortcuts#NONE}
   */
  boolean seekExact(BytesRef target, long block) throws IOException {
    if (block != Shortcuts.NONE) {
      finger = NO_NODE;
      SeekStatus status = tryBlock(block, target);
      if (status != null) {
        return status == SeekStatus.FOUND;
      }
    }
    return seek(target) == SeekStatus.FOUND;
  }

  /**
   * Returns the target's block without moving, or {@link Shortcuts#NONE} if the target is outside
   * the root's fences. The next call must be {@link #seekExact}.
   */
  long locate(BytesRef target) throws IOException {
    if (field.compareToFences(target) != 0) {
      return Shortcuts.NONE;
    }
    long block = descend(target);
    // The cursor has not moved, so the new finger may be ahead of it and must be dropped.
    finger = NO_NODE;
    return block < 0 ? ~block : block;
  }

  /** Moves to the first term that is not before the target. */
  SeekStatus seek(BytesRef target) throws IOException {
    int matched = finger != NO_NODE && isOnTerm() ? Words.sharedPrefix(term(), target) : -1;
    long block;
    if (matched >= 0 && isAfterTerm(target, matched) && isUnderFinger(target, matched)) {
      block = searchFinger(target);
      if (block == block()) {
        return scanForward(target, matched);
      }
    } else {
      int side = field.compareToFences(target);
      if (side != 0) {
        return seekOutsideLanes(side, target);
      }
      block = descend(target);
    }
    return block < 0
        ? moveToFirstKey(~block, target)
        : scanBlock(block, target, Node.prefix(finger));
  }

  private boolean isAfterTerm(BytesRef target, int matched) {
    BytesRef term = term();
    return matched < target.length
        && (matched == term.length
            || Byte.compareUnsigned(target.bytes[target.offset + matched], term.bytes[matched])
                > 0);
  }

  /**
   * Returns true if the target certainly belongs to the finger's node. A node does not store its
   * right fence, so its last key is used as the bound. If the current term is before that key it
   * has the node's prefix, and so does a target that shares at least that many bytes with it.
   */
  private boolean isUnderFinger(BytesRef target, int matched) throws IOException {
    return matched >= Node.prefix(finger)
        && block() < Node.block(index, finger, Node.bottomSlotBytes(finger), Node.keys(finger))
        && Node.isBeforeLastKey(index, finger, target);
  }

  /** The block in which the target belongs, or its complement if the target is its first key. */
  private long descend(BytesRef target) throws IOException {
    boolean retracing = finger != NO_NODE;
    long lastPath = path;
    finger = NO_NODE;
    path = 0;
    long node = field.root;
    for (int lane = field.topLane; lane > 1; lane--) {
      int shift = (lane - 2) * LanePlan.LEVELS_PER_LANE;
      // While retracing, both paths have the same bits for the higher lanes, so the XOR leaves
      // only this lane's previous slot.
      int slot = (int) ((lastPath ^ path) >>> shift);
      retracing = retracing && Node.isWithin(index, node, slot, target);
      if (!retracing) {
        slot = Node.search(index, blocks, node, Node.UPPER_SLOT_BYTES, target);
        if (slot < 0) {
          return ~Node.block(index, node, Node.UPPER_SLOT_BYTES, ~slot);
        }
      }
      path |= (long) slot << shift;
      node = Node.child(index, node, slot);
    }
    finger = node;
    return searchFinger(target);
  }

  /** As {@link #descend}, for a target between the fences of the finger. */
  private long searchFinger(BytesRef target) throws IOException {
    int slotBytes = Node.bottomSlotBytes(finger);
    int slot = Node.search(index, blocks, finger, slotBytes, target);
    int complement = slot >> 31;
    return Node.block(index, finger, slotBytes, slot ^ complement) ^ complement;
  }

  private SeekStatus seekOutsideLanes(int side, BytesRef target) throws IOException {
    finger = NO_NODE;
    if (side < 0) {
      return moveToStart(target);
    }
    moveToEnd();
    return SeekStatus.END;
  }
}
