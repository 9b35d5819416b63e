// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Writes the {@link Node}s of one field from its promoted keys, in order. Each lane has one open
 * node. A key is the right fence of the open nodes in the lanes below its own, so adding it closes
 * those, from the bottom up.
 */
final class LanesWriter {
  private final IndexOutput out;
  private final long start;

  /** Lane 1 first. */
  private final List<OpenNode> lanes = new ArrayList<>();

  /** The field's first term is the leftmost fence of every lane, and starts the block at 0. */
  LanesWriter(IndexOutput out, int topLane, BytesRef firstTerm) {
    this.out = out;
    this.start = out.getFilePointer();
    for (int lane = 1; lane <= topLane; lane++) {
      OpenNode node = new OpenNode(lane);
      node.add(firstTerm, 0);
      lanes.add(node);
    }
  }

  void add(BytesRef key, int lane, long block) throws IOException {
    closeBelow(lane, key);
    for (int i = 0; i < lane; i++) {
      lanes.get(i).add(key, block);
    }
    lanes.get(lane - 1).laneKeys++;
  }

  /** Closes every node against the field's last term, and returns the link to the root. */
  long finish(BytesRef lastTerm) throws IOException {
    closeBelow(lanes.size(), lastTerm);
    return lanes.get(lanes.size() - 1).close(lastTerm);
  }

  /** How many keys each lane stores, lane 1 first. */
  List<Long> laneSizes() {
    return lanes.stream().map(node -> node.laneKeys).toList();
  }

  private void closeBelow(int lane, BytesRef rightFence) throws IOException {
    for (int i = 1; i < lane; i++) {
      OpenNode parent = lanes.get(i);
      parent.children[parent.slots - 1] = lanes.get(i - 1).close(rightFence);
    }
  }

  private final class OpenNode {
    private final int lane;
    private final List<BytesRefBuilder> keys = new ArrayList<>();
    private long[] blocks = new long[LanePlan.FANOUT];
    private long[] children = new long[LanePlan.FANOUT];
    private int slots;
    private long laneKeys;

    OpenNode(int lane) {
      this.lane = lane;
    }

    void add(BytesRef key, long block) {
      if (slots == keys.size()) {
        keys.add(new BytesRefBuilder());
        blocks = ArrayUtil.grow(blocks, slots + 1);
        children = ArrayUtil.grow(children, slots + 1);
      }
      keys.get(slots).copyBytes(key);
      blocks[slots++] = block;
    }

    long close(BytesRef rightFence) throws IOException {
      int prefix = Words.sharedPrefix(keys.get(0).get(), rightFence);
      boolean shortOffsets = lane == 1 && blocks[slots - 1] - blocks[0] <= 0xFFFF;
      long link = Node.link(out.getFilePointer() - start, shortOffsets, slots - 1, prefix);
      for (int slot = 0; slot < slots; slot++) {
        out.writeLong(slot == 0 ? ~blocks[0] : Words.head(keys.get(slot).get(), prefix));
        if (shortOffsets) {
          out.writeShort((short) (blocks[slot] - blocks[0]));
        } else if (lane == 1) {
          out.writeInt(Math.toIntExact(blocks[slot] - blocks[0]));
        } else {
          out.writeLong(blocks[slot]);
          out.writeLong(children[slot]);
        }
      }
      slots = 0;
      return link;
    }
  }
}
