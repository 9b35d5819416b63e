// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/**
 * An on-disk hash table with linear probing, from a field's terms to the entries of their lists. A
 * slot is a long with 16 bits of the term's hash in its high bits and the entry's file pointer in
 * the rest, or 0 if it is empty. The load factor is one half.
 */
final class TermTable {
  static final long NONE = -1;

  static final int BYTES_PER_LIST = 2 * Long.BYTES;

  private static final int POSITION_BITS = 48;
  private static final long POSITION_MASK = (1L << POSITION_BITS) - 1;

  private final long start;
  private final int slots;

  TermTable(long start, int lists) {
    this.start = start;
    this.slots = 2 * lists;
  }

  static void write(DataOutput out, Map<BytesRef, Long> entries) throws IOException {
    long[] table = new long[2 * entries.size()];
    entries.forEach(
        (term, entry) -> {
          int hash = hash(term);
          int slot = home(hash, table.length);
          while (table[slot] != 0) {
            slot = (slot + 1) % table.length;
          }
          table[slot] = (long) hash << POSITION_BITS | entry;
        });
    for (long slot : table) {
      out.writeLong(slot);
    }
  }

  /** The position of the term's entry, or {@link #NONE}. */
  long find(RegionInput in, BytesRef term) throws IOException {
    int hash = hash(term);
    int slot = home(hash, slots);
    // Limit the probes, so that a damaged table with no empty slot cannot cause an endless loop.
    for (int probes = 0; probes < slots; probes++) {
      long value = in.readLong(start + (long) slot * Long.BYTES);
      if (value == 0) {
        break;
      }
      long entry = value ^ (long) hash << POSITION_BITS;
      if (entry == (value & POSITION_MASK) && isEntryOf(in, entry, term)) {
        return entry;
      }
      slot = slot + 1 == slots ? 0 : slot + 1;
    }
    return NONE;
  }

  private static boolean isEntryOf(RegionInput in, long entry, BytesRef term) throws IOException {
    long position = entry + ListLayout.TERM_OFFSET;
    if (Byte.toUnsignedInt(in.readByte(position++)) != term.length) {
      return false;
    }
    for (int i = 0; i < term.length; i++) {
      if (in.readByte(position + i) != term.bytes[term.offset + i]) {
        return false;
      }
    }
    return true;
  }

  /**
   * The seed is part of the file format. {@code BytesRef.hashCode} cannot be used, because its seed
   * differs in each JVM.
   */
  private static int hash(BytesRef term) {
    return StringHelper.murmurhash3_x86_32(term, 0);
  }

  private static int home(int hash, int slots) {
    return (int) ((Integer.toUnsignedLong(hash) * slots) >>> Integer.SIZE);
  }
}
