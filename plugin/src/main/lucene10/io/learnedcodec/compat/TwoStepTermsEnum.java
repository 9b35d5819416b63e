// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import java.io.IOException;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOBooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A {@code TermsEnum} whose exact seek is split in two for {@link #prepareSeekExact}, so that the
 * I/O of many seeks can overlap.
 *
 * @lucene.internal
 */
public abstract class TwoStepTermsEnum extends BaseTermsEnum {
  protected TwoStepTermsEnum() {}

  /** Prefetches what the seek needs. Returns false if the target is certainly absent. */
  protected abstract boolean startSeek(BytesRef target) throws IOException;

  /** Completes the seek, and returns what {@link #seekExact(BytesRef)} would. */
  protected abstract boolean finishSeek(BytesRef target) throws IOException;

  @Override
  public final @Nullable IOBooleanSupplier prepareSeekExact(BytesRef target) throws IOException {
    return startSeek(target) ? () -> finishSeek(target) : null;
  }
}
