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
 * end, the enum seeks through the lanes to the next key that could match.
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
    boolean jumped = pending;
    boolean more = pending || cursor.next();
    pending = false;
    BytesRef term = cursor.term();
    while (more) {
      boolean newBlock = !jumped && cursor.shared() < 0;
      if (jumped || newBlock) {
        walk.keep(term);
      } else {
        walk.keep(cursor.shared());
      }
      jumped = false;

      // The first term of a block is always walked, or a dead end could go unnoticed for long.
      if (!newBlock && commonSuffix != null && !endsWith(term, commonSuffix)) {
        more = cursor.next();
      } else if (walk.walk(term) && walk.accepts()) {
        return term;
      } else if (cursor.nextInBlock(walk)) {
        more = true;
      } else if (walk.isAtDeadEnd()) {
        more = walk.leaveDeadEnd() && cursor.seek(walk.key()) != SeekStatus.END;
        jumped = true;
      } else {
        more = cursor.next();
      }
    }
    cursor.moveToEnd();
    return null;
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
