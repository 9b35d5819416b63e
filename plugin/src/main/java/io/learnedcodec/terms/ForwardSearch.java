// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/**
 * Finds the blocks of ascending keys. No key can fall to the left of the last descent, so a head
 * for each lane tells how much of that still holds, with no read.
 */
final class ForwardSearch {
  private final LearnedTerms field;
  private final RegionInput index;
  private final RegionInput blocks;

  /** By lane, the link to the node that was searched last. */
  private final long[] nodes;

  /** By lane, the head that follows the slot taken. At first 0, which no head is below. */
  private final long[] bounds;

  ForwardSearch(LearnedTerms field, RegionInput blocks) throws IOException {
    this.field = field;
    this.index = field.index.input();
    this.blocks = blocks;
    nodes = new long[field.topLane + 1];
    bounds = new long[field.topLane + 1];
    nodes[field.topLane] = field.root;
  }

  /** The last block that does not start after a key. Beyond the last term, the end of the field. */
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
