// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points.sets;

import io.learnedcodec.compat.LuceneApi;
import io.learnedcodec.points.sets.Zones.Zone;
import io.learnedcodec.store.ScratchFiles;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Makes a bit set of each zone as its leaves are written. How many bytes the tree leaves for them
 * is known only at its end, so until then the sets wait in a temporary file.
 *
 * @lucene.internal
 */
public final class SetWriter implements Closeable {
  private record Candidate(StoredSet set, double savingPerByte) {}

  private final Zones zones;
  private final ScratchFiles files;
  private final IndexOutput spool;
  private final FixedBitSet docs;
  private final List<Candidate> candidates = new ArrayList<>();
  private boolean spoolIsOpen = true;

  // The zone that is being written.
  private @Nullable Zone zone;
  private long firstOrdinal;
  private long offset;
  private long costBefore;
  private long points;
  private long repeats;

  /** Creates the temporary file, which closing deletes. */
  public SetWriter(Zones zones, int maxDoc, ScratchFiles files) throws IOException {
    this.zones = zones;
    this.files = files;
    this.docs = new FixedBitSet(maxDoc);
    this.spool = files.create();
  }

  /**
   * Turns to the next leaf.
   *
   * @param value any of the leaf's values
   * @param ordinal the number of points before it
   * @param cost of handing over the doc ids of those points, in packed ids
   */
  public void startLeaf(long value, long ordinal, long cost) throws IOException {
    Zone next = zones.at(value);
    if (next == null || !next.equals(zone)) {
      endZone(cost);
      zone = next;
      firstOrdinal = ordinal;
      offset = spool.getFilePointer();
      costBefore = cost;
      points = 0;
      repeats = 0;
    }
  }

  /** Takes the next point of the leaf. */
  public void add(int doc) throws IOException {
    if (zone != null) {
      points++;
      if (docs.getAndSet(doc)) {
        repeats++;
        spool.writeInt(doc);
      }
    }
  }

  private void endZone(long cost) throws IOException {
    if (zone == null) {
      return;
    }
    int firstWord = docs.nextSetBit(0) / Long.SIZE;
    int words = docs.prevSetBit(docs.length() - 1) / Long.SIZE + 1 - firstWord;
    double saving = SetCost.saving((double) cost - costBefore, SetCost.of(words, (double) repeats));
    if (saving > 0) {
      writeChunks(firstWord, firstWord + words);
      StoredSet set =
          new StoredSet(
              zone.lower(), zone.upper(), firstOrdinal, points, repeats, firstWord, words, offset);
      candidates.add(new Candidate(set, zone.probability() * saving / set.bytes()));
    }
    docs.clear();
  }

  private void writeChunks(int from, int to) throws IOException {
    long[] words = docs.getBits();
    for (int start = from; start < to; start += StoredSet.CHUNK_WORDS) {
      int end = Math.min(to, start + StoredSet.CHUNK_WORDS);
      int ids = 0;
      for (int i = start; i < end; i++) {
        ids += Long.bitCount(words[i]);
      }
      spool.writeInt(ids);
      for (int i = start; i < end; i++) {
        spool.writeLong(words[i]);
      }
    }
  }

  /**
   * Appends the sets that repay their bytes best, and returns them in the order of their points.
   *
   * @param cost as for {@link #startLeaf}, of all the points
   * @param room the most bytes to write
   * @param dataOffset where the field starts in {@code data}
   */
  public List<StoredSet> finish(long cost, long room, IndexOutput data, long dataOffset)
      throws IOException {
    endZone(cost);
    CodecUtil.writeFooter(spool);
    long end = spool.getFilePointer() - CodecUtil.footerLength();
    spoolIsOpen = false;
    spool.close();
    List<StoredSet> written = new ArrayList<>();
    try (ChecksumIndexInput in = LuceneApi.openChecksumInput(files.directory(), spool.getName())) {
      for (StoredSet set : bestWithin(room)) {
        written.add(set.movedTo(data.getFilePointer() - dataOffset));
        in.seek(set.offset());
        data.copyBytes(in, set.bytes());
      }
      in.seek(end);
      CodecUtil.checkFooter(in);
    }
    return List.copyOf(written);
  }

  private List<StoredSet> bestWithin(long room) {
    candidates.sort(Comparator.comparingDouble(Candidate::savingPerByte).reversed());
    List<StoredSet> kept = new ArrayList<>();
    for (Candidate candidate : candidates) {
      if (candidate.set.bytes() <= room) {
        room -= candidate.set.bytes();
        kept.add(candidate.set);
      }
    }
    kept.sort(Comparator.comparingLong(StoredSet::firstOrdinal));
    return kept;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(spoolIsOpen ? spool : null, () -> files.directory().deleteFile(spool.getName()));
  }
}
