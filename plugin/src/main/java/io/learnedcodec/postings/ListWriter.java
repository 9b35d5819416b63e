// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import static io.learnedcodec.postings.HotList.WINDOW;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Writes hot lists in the {@link ListLayout}, in one pass and a window at a time. */
final class ListWriter {
  private final IndexOutput out;
  private final CompetitiveImpacts impacts = new CompetitiveImpacts();
  private final byte[] bits = new byte[ListLayout.BITS_BYTES];
  private final byte[] shorts = new byte[WINDOW * Short.BYTES];
  private final byte[] freqs = new byte[WINDOW / 2];

  ListWriter(IndexOutput out) {
    this.out = out;
  }

  /**
   * Copies the postings, which must be unpositioned, and returns the file pointer of the list's
   * entry.
   */
  long write(
      ListLayout layout, BytesRef term, PostingsEnum postings, @Nullable NumericDocValues norms)
      throws IOException {
    long start = out.getFilePointer();
    int[] offsets = new int[layout.windows() + 1];
    int docFreq = 0;
    impacts.clear();
    postings.nextDoc();
    for (int window = 0; window < layout.windows(); window++) {
      int end = (int) Math.min(layout.maxDoc(), (window + 1L) * WINDOW);
      int count = gather(postings, end, layout.hasFreqs(), norms);
      writeWindow(count, layout.hasFreqs());
      docFreq += count;
      offsets[window + 1] = (int) (out.getFilePointer() - start);
    }
    for (int offset : offsets) {
      out.writeInt(offset);
    }
    long entry = out.getFilePointer();
    writeEntry(term, docFreq);
    return entry;
  }

  private int gather(
      PostingsEnum postings, int end, boolean hasFreqs, @Nullable NumericDocValues norms)
      throws IOException {
    int count = 0;
    for (int doc = postings.docID(); doc < end; doc = postings.nextDoc()) {
      int freq = hasFreqs ? postings.freq() : 1;
      int packed = FreqCode.of(freq) << ListLayout.DOC_BITS | (doc & (WINDOW - 1));
      BitUtil.VH_LE_SHORT.set(shorts, count++ * Short.BYTES, (short) packed);
      impacts.add(freq, norms != null && norms.advanceExact(doc) ? norms.longValue() : 1);
    }
    return count;
  }

  private void writeWindow(int count, boolean hasFreqs) throws IOException {
    if (count < ListLayout.MIN_DOCS_FOR_BITS) {
      out.writeBytes(shorts, count * Short.BYTES);
      return;
    }
    int freqBytes = (count + 1) / 2;
    Arrays.fill(bits, (byte) 0);
    Arrays.fill(freqs, 0, freqBytes, (byte) 0);
    for (int i = 0; i < count; i++) {
      int packed = Short.toUnsignedInt((short) BitUtil.VH_LE_SHORT.get(shorts, i * Short.BYTES));
      bits[(packed & (WINDOW - 1)) >>> 3] |= (byte) (1 << (packed & 7));
      freqs[i / 2] |= (byte) (packed >>> ListLayout.DOC_BITS << (i % 2 * FreqCode.BITS));
    }
    out.writeBytes(bits, bits.length);
    if (hasFreqs) {
      out.writeBytes(freqs, freqBytes);
    }
  }

  private void writeEntry(BytesRef term, int docFreq) throws IOException {
    List<Impact> best = impacts.toList();

    if (best.size() > ListLayout.MAX_IMPACTS) {
      best = List.of(new Impact(best.get(best.size() - 1).freq(), best.get(0).norm()));
    }
    out.writeInt(docFreq);

    out.writeByte((byte) term.length);
    out.writeBytes(term.bytes, term.offset, term.length);
    out.writeVInt(best.size());
    for (Impact impact : best) {
      out.writeVInt(impact.freq());
      out.writeZLong(impact.norm());
    }
  }
}
