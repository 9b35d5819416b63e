// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.store.DataOutput;

/** Builds the {@link Shortcuts} of a field. Its heap is bounded by the size of the profile. */
final class ShortcutsWriter {
  private final List<Entry> entries = new ArrayList<>();

  private record Entry(long hash, long block, double weight) {}

  void add(long hash, long block, double weight) {
    if (Shortcuts.fits(block)) {
      entries.add(new Entry(hash, block, weight));
    }
  }

  /** Writes the table, in which hotter terms have the first choice, and returns its slots. */
  int finish(DataOutput out) throws IOException {
    if (entries.isEmpty()) {
      return 0;
    }
    long[] slots = new long[entries.size() * 3 / 2 + 1];
    entries.sort(Comparator.comparingDouble(Entry::weight).reversed());
    for (Entry entry : entries) {
      int home = Shortcuts.home(entry.hash(), slots.length);
      int at = slots[home] == 0 ? home : home + 1;
      if (slots[at] == 0) {
        slots[at] = Shortcuts.slot(entry.hash(), entry.block());
      }
    }
    for (long slot : slots) {
      out.writeLong(slot);
    }
    return slots.length;
  }
}
