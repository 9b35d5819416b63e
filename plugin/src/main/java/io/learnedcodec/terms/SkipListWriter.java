// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.profile.TermTraffic;
import java.io.IOException;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;

/**
 * Writes the skip list of one field. It merges the field's terms with the profile's keys, assigns
 * each a lane, and starts a new block at every key that is in a lane.
 */
final class SkipListWriter {
  private final LanePlan plan;
  private final TermTraffic traffic;
  private final FieldStats stats;
  private final int topLane;
  private final IndexOutput blocksOut;
  private final IndexOutput indexOut;
  private final BlockWriter blocks;
  private final LanesWriter lanes;
  private final ShortcutsWriter shortcuts = new ShortcutsWriter();
  private final SkipHeights heights = new SkipHeights();

  /** The index of the next key of the traffic that gets a shortcut. */
  private int hot = -1;

  private BytesRef hotKey = new BytesRef();
  private long markers;

  SkipListWriter(LanePlan plan, FieldStats stats, IndexOutput blocksOut, IndexOutput indexOut) {
    this.plan = plan;
    this.traffic = plan.traffic();
    this.stats = stats;
    this.topLane = plan.topLane();
    this.blocksOut = blocksOut;
    this.indexOut = indexOut;
    this.blocks = new BlockWriter(blocksOut);
    this.lanes = new LanesWriter(indexOut, topLane, stats.min());
  }

  FieldLayout write(TermSpool spool, MissFilterWriter filter) throws IOException {
    long blocksStart = blocksOut.getFilePointer();
    long indexStart = indexOut.getFilePointer();
    // Skip the keys up to the first term. That term is the head of the list, and a search for
    // anything before it ends at once without a marker.
    do {
      nextHotKey();
    } while (hot < traffic.size() && hotKey.compareTo(stats.min()) <= 0);

    spool.startReading();
    for (boolean first = true; spool.next(); first = false) {
      BytesRef term = spool.term();
      long hash = MissFilter.hash(term);
      if (!first) {
        placeTerm(term, hash);
      }
      blocks.addTerm(spool);
      filter.add(hash);
    }

    long blocksLength = blocks.endBlock();
    // Pad the blocks, because readers read whole longs and may go past the end.
    blocksOut.writeLong(0);
    long root = lanes.finish(stats.max());
    long filterOffset = indexOut.alignFilePointer(Long.BYTES) - indexStart;
    filter.finish(indexOut);
    Shortcuts table =
        shortcuts.finish(indexOut, indexOut.getFilePointer() - indexStart, blocksLength);
    return new FieldLayout(
        TermsFile.VERSION_CURRENT,
        blocksStart,
        blocksLength,
        indexStart,
        filterOffset,
        filter.words(),
        table.slots(),
        root,
        lanes.laneSizes(),
        markers);
  }

  /** Writes the markers that come before a term, and gives the term its lane. */
  private void placeTerm(BytesRef term, long hash) throws IOException {
    for (; hot < traffic.size() && hotKey.compareTo(term) < 0; nextHotKey()) {
      if (plan.predictedLane(hot) > 0 && plan.allowsMarker(hot)) {
        place(hotKey, plan.predictedLane(hot));
        blocks.addMarker(hotKey);
        markers++;
      }
    }
    if (hot < traffic.size() && hotKey.bytesEquals(term)) {
      place(term, plan.predictedLane(hot));
      shortcuts.add(hash, blocks.offset(), traffic.weight(hot));
      nextHotKey();
    } else {
      place(term, 0);
    }
  }

  private void nextHotKey() {
    hot = plan.nextHot(hot + 1);
    if (hot < traffic.size()) {
      hotKey = traffic.term(hot);
    }
  }

  private void place(BytesRef key, int predictedLane) throws IOException {
    int height = heights.next(predictedLane * LanePlan.LEVELS_PER_LANE);
    int lane = Math.min(topLane, height / LanePlan.LEVELS_PER_LANE);
    if (lane > 0) {
      lanes.add(key, lane, blocks.endBlock());
    }
    if (lane > 1) {
      blocks.makeAnchor();
    }
  }
}
