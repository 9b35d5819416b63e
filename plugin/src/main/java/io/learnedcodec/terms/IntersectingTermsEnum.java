// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.jspecify.annotations.Nullable;

/**
 * The terms that an automaton accepts.
 *
 * <p>When a term leads the automaton into a dead end, so do all that share its bytes up to there.
 * Within a block those are passed over by their prefix lengths alone. When a block ends in a dead
 * end, the enum seeks through the lanes to the next key that could match. But if the block had
 * terms worth reading, that key is probably in the next block, which is cheaper to step into.
 */
final class IntersectingTermsEnum extends PostingsTermsEnum {
  private final SkipListCursor cursor;
  private final AutomatonWalk walk;

  /** What every match ends with, if anything. It is cheaper to test than the automaton. */
  private final @Nullable BytesRef commonSuffix;

  /** Whether the cursor is on a term that {@link #next} has yet to consider. */
  private boolean pending;

  IntersectingTermsEnum(LearnedTerms field, CompiledAutomaton compiled, @Nullable BytesRef after)
      throws IOException {
    super(field);
    cursor = new SkipListCursor(field, field.index.input());
    walk = new AutomatonWalk(compiled);
    commonSuffix = compiled.commonSuffixRef;
    pending = after != null && cursor.seek(after) == SeekStatus.NOT_FOUND;
  }

  @Override
  public @Nullable BytesRef next() throws IOException {
    boolean more = pending || (commonSuffix == null ? step() : stepToSuffix(commonSuffix));
    pending = false;
    BytesRef term = cursor.term();
    boolean promising = false;
    while (more) {
      if (walk.walk(term)) {
        if (walk.accepts()) {
          return term;
        }
        if (commonSuffix != null) {
          more = stepToSuffix(commonSuffix);
          continue;
        }
      }
      if (cursor.nextInBlock(walk)) {
        walk.keep(cursor.shared());
        promising = true;
      } else if (walk.isAtDeadEnd() && !promising) {
        more = walk.leaveDeadEnd() && cursor.seek(walk.key()) != SeekStatus.END;
        walk.keep(term);
      } else {
        more = step();
        promising = false;
      }
    }
    cursor.moveToEnd();
    return null;
  }

  /** Moves to the next term, and keeps as much of the walk as holds for it. */
  private boolean step() throws IOException {
    boolean more = cursor.next();
    if (cursor.shared() < 0) {
      walk.keep(cursor.term());
    } else {
      walk.keep(cursor.shared());
    }
    return more;
  }

  /**
   * Passes over terms that lack the suffix, for as long as they stay in the loop that the last walk
   * entered, where a dead end is unlikely. It stops at the next block, so none goes unseen for
   * long.
   */
  private boolean stepToSuffix(BytesRef suffix) throws IOException {
    int loopDepth = walk.loopDepth();
    boolean more;
    do {
      more = cursor.next();
    } while (more && cursor.shared() >= loopDepth && !endsWith(cursor.term(), suffix));
    walk.keep(cursor.term());
    return more;
  }

  private static boolean endsWith(BytesRef term, BytesRef suffix) {
    // The last byte settles nearly every case.
    return term.length >= suffix.length
        && term.bytes[term.length - 1] == suffix.bytes[suffix.offset + suffix.length - 1]
        && StringHelper.endsWith(term, suffix);
  }

  @Override
  public BytesRef term() {
    return cursor.term();
  }

  @Override
  public int docFreq() throws IOException {
    return cursor.docFreq();
  }

  @Override
  BlockTermState state() throws IOException {
    return cursor.state();
  }

  @Override
  public SeekStatus seekCeil(BytesRef target) {
    throw new UnsupportedOperationException("an intersection cannot seek");
  }
}
