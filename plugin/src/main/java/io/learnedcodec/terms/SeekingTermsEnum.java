// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.index.TermState;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The enum that {@code Terms.iterator()} returns. Most are created for a single lookup that the
 * miss filter rejects or a saved {@code TermState} answers, so the cursor is created lazily.
 */
final class SeekingTermsEnum extends PostingsTermsEnum {
  private @Nullable RegionInput index;
  private @Nullable SkipListCursor cursor;

  /**
   * The term that {@link #seekExact(BytesRef, TermState)} set. While it is non-null, the cursor's
   * position is stale.
   */
  private @Nullable Restored restored;

  /** During an exact seek, the block that may hold the target, or {@link Shortcuts#NONE}. */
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
    return mayExist(target) && finishSeek(target);
  }

  /** Returns false if the target is surely absent, and otherwise sets {@link #hint}. */
  private boolean mayExist(BytesRef target) throws IOException {
    long hash = MissFilter.hash(target);
    // Read first whichever decides most lookups: the miss filter in an id field, and the
    // shortcuts in any other.
    if (field.isIdField && !field.mayContain(index(), hash)) {
      return false;
    }
    hint = field.shortcut(index(), hash);
    return field.isIdField || hint != Shortcuts.NONE || field.mayContain(index(), hash);
  }

  @Override
  protected boolean startSeek(BytesRef target) throws IOException {
    if (!mayExist(target)) {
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
