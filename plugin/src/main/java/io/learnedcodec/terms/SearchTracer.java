// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.TermsEnum.SeekStatus;
import org.apache.lucene.util.BytesRef;

/**
 * Repeats the search of {@link SkipListCursor} from the root and records what it visits. It is for
 * reports and estimates, and is not optimized.
 */
final class SearchTracer {
  /** The lane of a search that ends after comparing with the field's first and last terms. */
  private static final int OUTSIDE = Integer.MAX_VALUE;

  private final LearnedTerms terms;
  private final RegionInput index;
  private final BlockCursor cursor;

  /**
   * A visit to one node, or to one block if the lane is 0.
   *
   * @param stop whether the search ends here because the node holds the key
   */
  record Visit(int lane, int keys, int steps, boolean stop) {
    String describe() {
      if (lane == OUTSIDE) {
        return "not between the first term and the last: 1 step";
      }
      String place = lane == 0 ? "block of " : "lane " + lane + ", node of ";
      return place
          + count(keys, "key")
          + ": "
          + count(steps, "step")
          + (stop ? ", and the key is in this lane" : "");
    }

    private static String count(int number, String noun) {
      return number + " " + noun + (number == 1 ? "" : "s");
    }
  }

  /** The record of one search. If the key is present, {@code block} is the block that holds it. */
  record Trace(List<Visit> visits, boolean present, long block) {
    /** Returns the steps that the search takes in {@code lane} and the lanes above it. */
    int stepsDownTo(int lane) {
      int steps = 0;
      for (Visit visit : visits) {
        steps += visit.lane() >= lane ? visit.steps() : 0;
      }
      return steps;
    }
  }

  SearchTracer(LearnedTerms terms) throws IOException {
    this.terms = terms;
    this.index = terms.index.input();
    this.cursor = new BlockCursor(terms);
  }

  /** Returns the steps of a binary search of the root, which can hold more than four levels. */
  static int rootSteps(long keys) {
    return Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(keys));
  }

  Trace trace(BytesRef target) throws IOException {
    if (terms.compareToFences(target) != 0) {
      return new Trace(List.of(new Visit(OUTSIDE, 0, 1, true)), target.equals(terms.getMin()), 0);
    }
    List<Visit> visits = new ArrayList<>();
    long node = terms.root;
    for (int lane = terms.topLane; ; lane--) {
      int slotBytes = lane == 1 ? Node.bottomSlotBytes(node) : Node.UPPER_SLOT_BYTES;
      int slot = Node.search(index, cursor.blocks, node, slotBytes, target);
      int steps = lane == terms.topLane ? rootSteps(Node.keys(node)) : LanePlan.LEVELS_PER_LANE;
      visits.add(new Visit(lane, Node.keys(node), steps, slot < 0));
      if (slot < 0) {
        SeekStatus status =
            cursor.moveToFirstKey(Node.block(index, node, slotBytes, ~slot), target);
        return new Trace(visits, status == SeekStatus.FOUND, cursor.block());
      }
      if (lane == 1) {
        long block = Node.block(index, node, slotBytes, slot);
        SeekStatus status = cursor.scanBlock(block, target, Node.prefix(node));
        int entries = Block.entries(Block.header(cursor.blocks, block));
        visits.add(
            new Visit(0, entries, cursor.block() == block ? cursor.entry() + 1 : entries, false));
        return new Trace(visits, status == SeekStatus.FOUND, cursor.block());
      }
      node = Node.child(index, node, slot);
    }
  }
}
