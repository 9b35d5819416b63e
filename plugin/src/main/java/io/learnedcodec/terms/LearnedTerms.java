// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.FileRegion;
import io.learnedcodec.store.FileRegions;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.jspecify.annotations.Nullable;

/** The terms of one field in one segment. Shared by all threads. */
final class LearnedTerms extends Terms {
  final FieldInfo info;
  final PostingsReaderBase postings;
  final FileRegion index;
  final FileRegion blocks;

  // The FieldLayout is flattened into these fields. That saves each lookup an indirection, and
  // each field an object.
  final int version;
  final List<Long> laneSizes;
  final long markers;
  final long bytes;
  final long blocksLength;
  final long root;
  final int topLane;
  final int termCapacity;
  final boolean isIdField;
  private final long filterOffset;
  private final int filterWords;
  private final @Nullable Shortcuts shortcuts;
  private final long minHead;
  private final long maxHead;

  private final FieldStats stats;

  LearnedTerms(
      FieldInfo info,
      FieldStats stats,
      FieldLayout layout,
      FileRegions indexFile,
      FileRegions blocksFile,
      PostingsReaderBase postings)
      throws IOException {
    this.info = info;
    this.stats = stats;
    this.postings = postings;
    index = indexFile.slice(layout.indexStart(), layout.indexLength());
    blocks = blocksFile.slice(layout.blocksStart(), layout.paddedBlocksLength());
    version = layout.version();
    laneSizes = layout.laneSizes();
    markers = layout.markers();
    bytes = layout.paddedBlocksLength() + layout.indexLength();
    blocksLength = layout.blocksLength();
    root = layout.root();
    topLane = layout.laneSizes().size();
    // The initial size of a term buffer, with spare bytes. The last term's length is a good guess
    // for ids.
    termCapacity = Math.min(stats.max().length, 96) + 24;
    filterOffset = layout.filterOffset();
    filterWords = layout.filterWords();
    shortcuts = layout.shortcutSlots() == 0 ? null : layout.shortcuts();
    isIdField = stats.isIdField();
    minHead = Words.head(stats.min(), 0);
    maxHead = Words.head(stats.max(), 0);
  }

  /** Returns false if the field certainly has no term with this {@link MissFilter#hash}. */
  boolean mayContain(RegionInput indexIn, long hash) throws IOException {
    return MissFilter.mayContain(indexIn, filterOffset, filterWords, hash);
  }

  /** The block that a term of this hash is probably in, or {@link Shortcuts#NONE}. */
  long shortcut(RegionInput indexIn, long hash) throws IOException {
    return shortcuts == null ? Shortcuts.NONE : shortcuts.find(indexIn, hash);
  }

  /** Whether the term of this hash, which is in this block, has a shortcut. */
  boolean hasShortcut(RegionInput indexIn, long hash, long block) throws IOException {
    return shortcuts != null && shortcuts.holds(indexIn, hash, block);
  }

  /**
   * Compares a target with the fences of the root, which are the field's first and last terms.
   * Returns a negative number if it is at or before the first term, a positive one if it is after
   * the last, and otherwise 0. Only in that last case may the lanes be searched.
   */
  int compareToFences(BytesRef target) {
    long head = Words.head(target, 0);
    if (head > minHead && head < maxHead) {
      return 0;
    }
    if (target.compareTo(stats.min()) <= 0) {
      return -1;
    }
    return target.compareTo(stats.max()) > 0 ? 1 : 0;
  }

  @Override
  public TermsEnum iterator() throws IOException {
    return new SeekingTermsEnum(this);
  }

  @Override
  public TermsEnum intersect(CompiledAutomaton compiled, @Nullable BytesRef startTerm)
      throws IOException {
    if (compiled.type != CompiledAutomaton.AUTOMATON_TYPE.NORMAL) {
      throw new IllegalArgumentException(
          "an automaton of type " + compiled.type + " needs CompiledAutomaton.getTermsEnum");
    }
    return new IntersectingTermsEnum(this, compiled, startTerm);
  }

  @Override
  public long size() {
    return stats.termCount();
  }

  @Override
  public long getSumTotalTermFreq() {
    return stats.sumTotalTermFreq();
  }

  @Override
  public long getSumDocFreq() {
    return stats.sumDocFreq();
  }

  @Override
  public int getDocCount() {
    return stats.docCount();
  }

  @Override
  public BytesRef getMin() {
    return stats.min();
  }

  @Override
  public BytesRef getMax() {
    return stats.max();
  }

  @Override
  public boolean hasFreqs() {
    return info.getIndexOptions().compareTo(IndexOptions.DOCS_AND_FREQS) >= 0;
  }

  @Override
  public boolean hasPositions() {
    // Do not use compareTo here: later Lucene versions add an option without positions after
    // these two.
    return info.getIndexOptions() == IndexOptions.DOCS_AND_FREQS_AND_POSITIONS || hasOffsets();
  }

  @Override
  public boolean hasOffsets() {
    return info.getIndexOptions() == IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS;
  }

  @Override
  public boolean hasPayloads() {
    return info.hasPayloads();
  }

  @Override
  public Object getStats() {
    return new TermsLayout(this);
  }

  @Override
  public String toString() {
    return "LearnedTerms(field=" + info.name + ",terms=" + size() + ")";
  }
}
