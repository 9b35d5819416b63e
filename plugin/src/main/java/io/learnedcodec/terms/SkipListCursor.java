// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.index.TermsEnum.SeekStatus;
import org.apache.lucene.util.BytesRef;

/**
 * A {@link BlockCursor} that can seek, by descending through the lanes. It remembers its last
 * descent, so a short seek forward starts in lane 1, and a longer one retraces what it can.
 */
final class SkipListCursor extends BlockCursor {
  private static final long NO_NODE = -1;

  private final RegionInput index;

  /** A node of lane 1 whose left fence is not after the current term. */
  private long finger = NO_NODE;

  /** The slots that led to the finger: four bits for each lane from 2 up, the rest for the root. */
  private long path;

  SkipListCursor(LearnedTerms field, RegionInput index) throws IOException {
    super(field);
    this.index = index;
  }

  /**
   * Whether the target is a term. If so, moves to it.
   *
   * @param block a block that it may be in, or {@link Shortcuts#NONE}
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
   * The block for {@link #seekExact}, which must follow. There is none for a target that is not
   * between the fences of the root.
   */
  long locate(BytesRef target) throws IOException {
    if (field.compareToFences(target) != 0) {
      return Shortcuts.NONE;
    }
    long block = descend(target);
    // The cursor has not moved, and so may be before the finger.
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
        return scanOn(target, matched);
      }
    } else {
      int side = field.compareToFences(target);
      if (side != 0) {
        return seekOutsideLanes(side, target);
      }
      block = descend(target);
    }
    return block < 0 ? land(~block, target) : scanBlock(block, target, Node.prefix(finger));
  }

  private boolean isAfterTerm(BytesRef target, int matched) {
    BytesRef term = term();
    return matched < target.length
        && (matched == term.length
            || Byte.compareUnsigned(target.bytes[target.offset + matched], term.bytes[matched])
                > 0);
  }

  /**
   * The node's right fence is not at hand, so its last key serves as the bound. A current term
   * before that key has the node's prefix, and then so has a target that shares as much with it.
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
      // While retracing, the two paths have the same bits for the lanes above, and those cancel.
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
