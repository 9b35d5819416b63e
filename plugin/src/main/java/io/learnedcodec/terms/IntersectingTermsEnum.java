// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.jspecify.annotations.Nullable;

/**
 * The terms that an automaton accepts. It picks the blocks that a {@link BlockSieve} looks at.
 *
 * <p>When a block ends in a dead end, the lanes give the block of the next key that could match.
 * But if the block had keys worth reading, that is probably the next one, which is cheaper to step
 * into.
 */
final class IntersectingTermsEnum extends PostingsTermsEnum {
  private static final int PROMISING_KEYS = 2;
  private static final long IN_BLOCK = -1;

  private final RegionInput blocks;
  private final ForwardSearch lanes;
  private final AutomatonWalk walk;
  private final BlockSieve sieve;
  private @Nullable MetadataReader metadata;

  /** Matches up to this key are passed over. Null once one is beyond it. */
  private @Nullable BytesRef after;

  /** The block to enter next, which may be the end of the field, or {@link #IN_BLOCK}. */
  private long nextBlock;

  IntersectingTermsEnum(LearnedTerms field, CompiledAutomaton compiled, @Nullable BytesRef after)
      throws IOException {
    super(field);
    blocks = field.blocks.input();
    lanes = new ForwardSearch(field, blocks);
    walk = new AutomatonWalk(compiled, field.termCapacity);
    sieve = new BlockSieve(blocks, walk, compiled.commonSuffixRef);
    if (after != null) {
      this.after = BytesRef.deepCopyOf(after);
      nextBlock = lanes.block(after);
    }
  }

  @Override
  public @Nullable BytesRef next() throws IOException {
    while (nextMatch()) {
      if (after == null || walk.key().compareTo(after) > 0) {
        after = null;
        return walk.key();
      }
    }
    return null;
  }

  private boolean nextMatch() throws IOException {
    for (long block = nextBlock; block < field.blocksLength; block = followingBlock()) {
      if ((block != IN_BLOCK && sieve.enter(block)) || sieve.nextMatch()) {
        nextBlock = IN_BLOCK;
        return true;
      }
    }
    nextBlock = field.blocksLength;
    return false;
  }

  private long followingBlock() throws IOException {
    long neighbour = sieve.blockEnd();
    if (!sieve.isAtDeadEnd() || sieve.keysRead() >= PROMISING_KEYS) {
      return neighbour;
    }
    return walk.leaveDeadEnd() ? Math.max(neighbour, lanes.block(walk.key())) : field.blocksLength;
  }

  @Override
  public BytesRef term() {
    return walk.key();
  }

  @Override
  public int docFreq() throws IOException {
    return Block.docFreq(blocks, sieve.block(), sieve.header(), sieve.entry());
  }

  @Override
  BlockTermState state() throws IOException {
    if (metadata == null) {
      metadata = new MetadataReader(field, blocks);
    }
    return metadata.decode(sieve.block(), sieve.header(), sieve.entry());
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
