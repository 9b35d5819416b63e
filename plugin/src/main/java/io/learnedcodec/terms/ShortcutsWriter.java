// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BitUtil;

/** Builds the {@link Shortcuts} of a field. Its heap is bounded by the size of the profile. */
final class ShortcutsWriter {
  private final List<Entry> entries = new ArrayList<>();

  private record Entry(long hash, long block, double weight) {}

  void add(long hash, long block, double weight) {
    entries.add(new Entry(hash, block, weight));
  }

  /**
   * Writes the table. Terms are inserted in order of weight, so collisions drop the least queried
   * ones.
   *
   * @param start the position of {@code out} within the field's index
   * @param blocksLength a value greater than every block offset that was added
   */
  Shortcuts finish(DataOutput out, long start, long blocksLength) throws IOException {
    Entry[] slots = new Entry[entries.isEmpty() ? 0 : entries.size() * 3 / 2 + 1];
    Shortcuts table = Shortcuts.of(start, slots.length, blocksLength);
    entries.sort(Comparator.comparingDouble(Entry::weight).reversed());
    for (Entry entry : entries) {
      int home = table.home(entry.hash());
      int at = slots[home] == null ? home : home + 1;
      if (slots[at] == null) {
        slots[at] = entry;
      }
    }
    byte[] word = new byte[Long.BYTES];
    for (int i = 0; i < slots.length; i++) {
      Entry entry = slots[i];
      BitUtil.VH_LE_LONG.set(word, 0, entry == null ? 0L : table.slot(entry.hash(), entry.block()));
      out.writeBytes(word, i == slots.length - 1 ? Long.BYTES : table.slotBytes());
    }
    return table;
  }
}
