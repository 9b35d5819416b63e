// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.index.TermsEnum.SeekStatus;
import org.apache.lucene.util.BytesRef;

/**
 * A {@link BlockCursor} that can seek, by descending through the lanes. It remembers where its last
 * descent ended, so a short seek forward starts in lane 1.
 */
final class SkipListCursor extends BlockCursor {
  private static final long NO_NODE = -1;

  private final RegionInput index;

  /** A node of lane 1 whose left fence is not after the current term. */
  private long finger = NO_NODE;

  SkipListCursor(LearnedTerms field, RegionInput index) throws IOException {
    super(field);
    this.index = index;
  }

  /**
   * Whether the target is a term. If so, moves to it.
   *
   * @param block a block that it may start, or {@link Shortcuts#NONE}
   */
  boolean seekExact(BytesRef target, long block) throws IOException {
    if (block != Shortcuts.NONE && Block.compareFirstKey(blocks, block, target, 0) == 0) {
      finger = NO_NODE;
      return land(block, target) == SeekStatus.FOUND;
    }
    return seek(target) == SeekStatus.FOUND;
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
        && block() < Node.block(index, finger, Node.BOTTOM_SLOT_BYTES, Node.keys(finger))
        && Node.isBeforeLastKey(index, finger, target);
  }

  /** The block in which the target belongs, or its complement if the target is its first key. */
  private long descend(BytesRef target) throws IOException {
    finger = NO_NODE;
    long node = field.root;
    for (int lane = field.topLane; lane > 1; lane--) {
      int slot = Node.search(index, blocks, node, Node.UPPER_SLOT_BYTES, target);
      if (slot < 0) {
        return ~Node.block(index, node, Node.UPPER_SLOT_BYTES, ~slot);
      }
      node = Node.child(index, node, slot);
    }
    finger = node;
    return searchFinger(target);
  }

  /** As {@link #descend}, for a target between the fences of the finger. */
  private long searchFinger(BytesRef target) throws IOException {
    int slot = Node.search(index, blocks, finger, Node.BOTTOM_SLOT_BYTES, target);
    int complement = slot >> 31;
    return Node.block(index, finger, Node.BOTTOM_SLOT_BYTES, slot ^ complement) ^ complement;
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
