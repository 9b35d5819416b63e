// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/**
 * Finds the blocks of a series of ascending keys. It remembers the previous descent and an upper
 * bound for each lane, so it can resume from the lowest node that still covers the key without
 * reading the nodes above.
 */
final class ForwardSearch {
  private final LearnedTerms field;
  private final RegionInput index;
  private final RegionInput blocks;

  /** For each lane, the link to the node that was searched last. */
  private final long[] nodes;

  /**
   * For each lane, the head of the slot after the one that was followed. The initial 0 forces a
   * search from the root.
   */
  private final long[] bounds;

  ForwardSearch(LearnedTerms field, RegionInput blocks) throws IOException {
    this.field = field;
    this.index = field.index.input();
    this.blocks = blocks;
    nodes = new long[field.topLane + 1];
    bounds = new long[field.topLane + 1];
    nodes[field.topLane] = field.root;
  }

  /**
   * Returns the last block whose first key is not after {@code key}, or the end of the field if the
   * key is after the last term.
   */
  long block(BytesRef key) throws IOException {
    int side = field.compareToFences(key);
    if (side != 0) {
      return side < 0 ? 0 : field.blocksLength;
    }
    int lane = field.topLane;
    while (lane > 1 && Words.head(key, Node.prefix(nodes[lane])) < bounds[lane]) {
      lane--;
    }
    for (; lane > 1; lane--) {
      int slot = slot(nodes[lane], Node.UPPER_SLOT_BYTES, key);
      bounds[lane] = Node.headAfter(index, nodes[lane], slot);
      nodes[lane - 1] = Node.child(index, nodes[lane], slot);
    }
    int slotBytes = Node.bottomSlotBytes(nodes[1]);
    return Node.block(index, nodes[1], slotBytes, slot(nodes[1], slotBytes, key));
  }

  private int slot(long node, int slotBytes, BytesRef key) throws IOException {
    int slot = Node.search(index, blocks, node, slotBytes, key);
    return slot ^ slot >> 31;
  }
}
