// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.index.TermState;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The enum of {@code Terms.iterator()}. Most are made for one lookup, which the miss filter turns
 * away or a saved state answers, so the cursor is not made until it is needed.
 */
final class SeekingTermsEnum extends PostingsTermsEnum {
  private @Nullable RegionInput index;
  private @Nullable SkipListCursor cursor;

  /** While this is set it is the current term, and the cursor is somewhere else. */
  private @Nullable Restored restored;

  /** Within an exact seek: the block that its target may be in, or {@link Shortcuts#NONE}. */
  private long hint;

  private record Restored(BytesRef term, BlockTermState state) {}

  SeekingTermsEnum(LearnedTerms field) {
    super(field);
  }

  private RegionInput index() throws IOException {
    if (index == null) {
      index = field.index.input();
    }
    return index;
  }

  private SkipListCursor cursor() throws IOException {
    if (cursor == null) {
      cursor = new SkipListCursor(field, index());
    }
    return cursor;
  }

  @Override
  public boolean seekExact(BytesRef target) throws IOException {
    return screen(target) && finishSeek(target);
  }

  /** Returns false if the target is surely absent, and otherwise sets {@link #hint}. */
  private boolean screen(BytesRef target) throws IOException {
    long hash = MissFilter.hash(target);
    // What settles most lookups is read first: the filter for ids, the shortcuts for words.
    if (field.isOfIds && !field.mayContain(index(), hash)) {
      return false;
    }
    hint = field.shortcut(index(), hash);
    return field.isOfIds || hint != Shortcuts.NONE || field.mayContain(index(), hash);
  }

  @Override
  protected boolean startSeek(BytesRef target) throws IOException {
    if (!screen(target)) {
      return false;
    }
    if (hint == Shortcuts.NONE) {
      hint = cursor().locate(target);
    }
    if (hint != Shortcuts.NONE) {
      field.blocks.prefetch(hint);
    }
    return true;
  }

  @Override
  protected boolean finishSeek(BytesRef target) throws IOException {
    restored = null;
    return cursor().seekExact(target, hint);
  }

  @Override
  public SeekStatus seekCeil(BytesRef target) throws IOException {
    restored = null;
    return cursor().seek(target);
  }

  @Override
  public void seekExact(BytesRef term, TermState state) {
    restored = new Restored(BytesRef.deepCopyOf(term), (BlockTermState) state.clone());
  }

  @Override
  public @Nullable BytesRef next() throws IOException {
    if (restored != null) {
      seekCeil(restored.term());
    }
    SkipListCursor at = cursor();
    return at.next() ? at.term() : null;
  }

  @Override
  public BytesRef term() throws IOException {
    return restored != null ? restored.term() : cursor().term();
  }

  @Override
  public int docFreq() throws IOException {
    return restored != null ? restored.state().docFreq : cursor().docFreq();
  }

  @Override
  BlockTermState state() throws IOException {
    return restored != null ? restored.state() : cursor().state();
  }
}
