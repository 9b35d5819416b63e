// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.jspecify.annotations.Nullable;

/**
 * Enumerates the terms that an automaton accepts. This class picks the blocks, and a {@link
 * BlockIntersector} scans each of them.
 *
 * <p>If the last key of a block was rejected, it seeks through the lanes to the next key that could
 * match. But if the block had several keys that could not be skipped, the next candidate is
 * probably in the following block, and moving there directly is cheaper than a seek.
 */
final class IntersectingTermsEnum extends PostingsTermsEnum {
  private static final int PROMISING_KEYS = 2;
  private static final long IN_BLOCK = -1;

  private final RegionInput blocks;
  private final ForwardSearch lanes;
  private final AutomatonRunner runner;
  private final BlockIntersector intersector;
  private @Nullable MetadataReader metadata;

  /**
   * Matches up to and including this key are skipped. It is set to null after the first later
   * match.
   */
  private @Nullable BytesRef after;

  /** The block to enter next, which may be the end of the field, or {@link #IN_BLOCK}. */
  private long nextBlock;

  IntersectingTermsEnum(LearnedTerms field, CompiledAutomaton compiled, @Nullable BytesRef after)
      throws IOException {
    super(field);
    blocks = field.blocks.input();
    lanes = new ForwardSearch(field, blocks);
    runner = new AutomatonRunner(compiled, field.termCapacity);
    intersector = new BlockIntersector(blocks, runner, compiled.commonSuffixRef);
    if (after != null) {
      this.after = BytesRef.deepCopyOf(after);
      nextBlock = lanes.block(after);
    }
  }

  @Override
  public @Nullable BytesRef next() throws IOException {
    while (nextMatch()) {
      if (after == null || runner.key().compareTo(after) > 0) {
        after = null;
        return runner.key();
      }
    }
    return null;
  }

  private boolean nextMatch() throws IOException {
    for (long block = nextBlock; block < field.blocksLength; block = followingBlock()) {
      if ((block != IN_BLOCK && intersector.enter(block)) || intersector.nextMatch()) {
        nextBlock = IN_BLOCK;
        return true;
      }
    }
    nextBlock = field.blocksLength;
    return false;
  }

  private long followingBlock() throws IOException {
    long neighbour = intersector.blockEnd();
    if (!intersector.isRejected() || intersector.keysRead() >= PROMISING_KEYS) {
      return neighbour;
    }
    return runner.advancePastRejection()
        ? Math.max(neighbour, lanes.block(runner.key()))
        : field.blocksLength;
  }

  @Override
  public BytesRef term() {
    return runner.key();
  }

  @Override
  public int docFreq() throws IOException {
    return Block.docFreq(blocks, intersector.block(), intersector.header(), intersector.entry());
  }

  @Override
  BlockTermState state() throws IOException {
    if (metadata == null) {
      metadata = new MetadataReader(field, blocks);
    }
    return metadata.decode(intersector.block(), intersector.header(), intersector.entry());
  }

  @Override
  public SeekStatus seekCeil(BytesRef target) {
    throw new UnsupportedOperationException("an intersection cannot seek");
  }

  @Override
  protected boolean startSeek(BytesRef target) {
    return true;
  }

  @Override
  protected boolean finishSeek(BytesRef target) throws IOException {
    return seekExact(target);
  }
}
