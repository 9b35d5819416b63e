// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

/**
 * Tells roughly how often a hash has been seen lately. A newcomer takes the slot of whichever hash
 * was there, so old counts fade. Threads race without harm: a lost update only delays keeping a
 * set.
 */
final class Sightings {
  private static final int SLOT_BITS = 15;
  private static final int COUNT_MASK = 0xFF;

  /** Each slot has 24 bits of a hash, and its count. */
  private final int[] slots = new int[1 << SLOT_BITS];

  /** Counts one sighting, and returns how many there have been. */
  int add(long hash) {
    int slot = (int) (hash >>> (Long.SIZE - SLOT_BITS));
    int fingerprint = (int) hash & ~COUNT_MASK;
    int old = slots[slot];
    int count =
        (old & ~COUNT_MASK) == fingerprint ? Math.min(COUNT_MASK, (old & COUNT_MASK) + 1) : 1;
    slots[slot] = fingerprint | count;
    return count;
  }
}
