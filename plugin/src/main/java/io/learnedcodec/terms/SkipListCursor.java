// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import org.apache.lucene.index.TermsEnum.SeekStatus;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BytesRef;

/**
 * A {@link BlockCursor} that can seek, by descending through the lanes. It remembers the last node
 * of lane 1 that it searched, so a short seek forward starts there and not at the root.
 */
final class SkipListCursor extends BlockCursor {
  private static final long NO_NODE = -1;

  private final RandomAccessInput index;

  /** A node of lane 1 whose left fence is not after the current term. */
  private long finger = NO_NODE;

  SkipListCursor(LearnedTerms field, RandomAccessInput index) throws IOException {
    super(field);
    this.index = index;
  }

  /** Moves to the first term that is not before the target. */
  SeekStatus seek(BytesRef target) throws IOException {
    if (finger != NO_NODE && isOnTerm()) {
      int matched = Words.sharedPrefix(term(), target);
      if (matched >= Node.prefix(finger) && isAfterTerm(target, matched)) {
        return seekForward(target, matched);
      }
    }
    return seekFromRoot(target);
  }

  private boolean isAfterTerm(BytesRef target, int matched) {
    BytesRef term = term();
    return matched < target.length
        && (matched == term.length
            || Byte.compareUnsigned(target.bytes[target.offset + matched], term.bytes[matched])
                > 0);
  }

  private SeekStatus seekForward(BytesRef target, int matched) throws IOException {
    // The node's right fence is not at hand, so its last key serves as the bound. A current term
    // before that key has the node's prefix, and then so has the target.
    int last = Node.keys(finger);
    if (block() >= Node.block(index, finger, Node.BOTTOM_SLOT_BYTES, last)) {
      return seekFromRoot(target);
    }
    int slot = Node.search(index, blocks, finger, Node.BOTTOM_SLOT_BYTES, target);
    if (slot == last) {
      return seekFromRoot(target);
    }
    if (slot >= 0 && Node.block(index, finger, Node.BOTTOM_SLOT_BYTES, slot) == block()) {
      return scanOn(target, matched);
    }
    return enterSlot(slot, target);
  }

  private SeekStatus seekFromRoot(BytesRef target) throws IOException {
    finger = NO_NODE;
    int side = field.compareToFences(target);
    if (side != 0) {
      return seekOutsideLanes(side, target);
    }
    long node = field.root;
    for (int lane = field.topLane; lane > 1; lane--) {
      int slot = Node.search(index, blocks, node, Node.UPPER_SLOT_BYTES, target);
      if (slot < 0) {
        return land(Node.block(index, node, Node.UPPER_SLOT_BYTES, ~slot), target);
      }
      node = Node.child(index, node, slot);
    }
    finger = node;
    return enterSlot(Node.search(index, blocks, node, Node.BOTTOM_SLOT_BYTES, target), target);
  }

  private SeekStatus seekOutsideLanes(int side, BytesRef target) throws IOException {
    if (side < 0) {
      return scanBlock(0, target);
    }
    moveToEnd();
    return SeekStatus.END;
  }

  private SeekStatus enterSlot(int slot, BytesRef target) throws IOException {
    return slot < 0
        ? land(Node.block(index, finger, Node.BOTTOM_SLOT_BYTES, ~slot), target)
        : scanBlock(Node.block(index, finger, Node.BOTTOM_SLOT_BYTES, slot), target);
  }
}
