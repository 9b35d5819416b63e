// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points.sets;

import io.learnedcodec.compat.LuceneApi;
import io.learnedcodec.points.sets.RangeSetPlan.Interval;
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
 * Builds the range set of each planned interval while its leaves are written. The space that is
 * left for range sets is known only when the tree is complete, so until then they are kept in a
 * temporary file.
 *
 * @lucene.internal
 */
public final class RangeSetWriter implements Closeable {
  private record Candidate(RangeSet set, double savingPerByte) {}

  private final RangeSetPlan intervals;
  private final ScratchFiles files;
  private final IndexOutput spool;
  private final FixedBitSet docs;
  private final List<Candidate> candidates = new ArrayList<>();
  private boolean spoolIsOpen = true;

  // The state of the interval that is being written.
  private @Nullable Interval interval;
  private long firstOrdinal;
  private long offset;
  private long costBefore;
  private long points;
  private long repeats;

  /** Creates the temporary file, which closing deletes. */
  public RangeSetWriter(RangeSetPlan intervals, int maxDoc, ScratchFiles files) throws IOException {
    this.intervals = intervals;
    this.files = files;
    this.docs = new FixedBitSet(maxDoc);
    this.spool = files.create();
  }

  /**
   * Starts the next leaf.
   *
   * @param value any of the leaf's values
   * @param ordinal the number of points before it
   * @param cost the cost of visiting the doc ids of those points, in the unit of {@link
   *     RangeSetCost}
   */
  public void startLeaf(long value, long ordinal, long cost) throws IOException {
    Interval next = intervals.at(value);
    if (next == null || !next.equals(interval)) {
      endInterval(cost);
      interval = next;
      firstOrdinal = ordinal;
      offset = spool.getFilePointer();
      costBefore = cost;
      points = 0;
      repeats = 0;
    }
  }

  /** Adds the document of the leaf's next point. */
  public void add(int doc) throws IOException {
    if (interval != null) {
      points++;
      if (docs.getAndSet(doc)) {
        repeats++;
        spool.writeInt(doc);
      }
    }
  }

  private void endInterval(long cost) throws IOException {
    if (interval == null) {
      return;
    }
    int firstWord = docs.nextSetBit(0) / Long.SIZE;
    int words = docs.prevSetBit(docs.length() - 1) / Long.SIZE + 1 - firstWord;
    double saving =
        RangeSetCost.saving((double) cost - costBefore, RangeSetCost.of(words, (double) repeats));
    if (saving > 0) {
      writeChunks(firstWord, firstWord + words);
      RangeSet set =
          new RangeSet(
              interval.lower(),
              interval.upper(),
              firstOrdinal,
              points,
              repeats,
              firstWord,
              words,
              offset);
      candidates.add(new Candidate(set, interval.probability() * saving / set.bytes()));
    }
    docs.clear();
  }

  private void writeChunks(int from, int to) throws IOException {
    long[] words = docs.getBits();
    for (int start = from; start < to; start += RangeSet.CHUNK_WORDS) {
      int end = Math.min(to, start + RangeSet.CHUNK_WORDS);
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
   * Writes the sets that save the most for each byte, and returns them in ordinal order.
   *
   * @param cost as for {@link #startLeaf}, of all the points
   * @param room the most bytes to write
   * @param dataOffset where the field starts in {@code data}
   */
  public List<RangeSet> finish(long cost, long room, IndexOutput data, long dataOffset)
      throws IOException {
    endInterval(cost);
    CodecUtil.writeFooter(spool);
    long end = spool.getFilePointer() - CodecUtil.footerLength();
    spoolIsOpen = false;
    spool.close();
    List<RangeSet> written = new ArrayList<>();
    try (ChecksumIndexInput in = LuceneApi.openChecksumInput(files.directory(), spool.getName())) {
      for (RangeSet set : bestWithin(room)) {
        written.add(set.movedTo(data.getFilePointer() - dataOffset));
        in.seek(set.offset());
        data.copyBytes(in, set.bytes());
      }
      in.seek(end);
      CodecUtil.checkFooter(in);
    }
    return List.copyOf(written);
  }

  private List<RangeSet> bestWithin(long room) {
    candidates.sort(Comparator.comparingDouble(Candidate::savingPerByte).reversed());
    List<RangeSet> kept = new ArrayList<>();
    for (Candidate candidate : candidates) {
      if (candidate.set.bytes() <= room) {
        room -= candidate.set.bytes();
        kept.add(candidate.set);
      }
    }
    kept.sort(Comparator.comparingLong(RangeSet::firstOrdinal));
    return kept;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(spoolIsOpen ? spool : null, () -> files.directory().deleteFile(spool.getName()));
  }
}
