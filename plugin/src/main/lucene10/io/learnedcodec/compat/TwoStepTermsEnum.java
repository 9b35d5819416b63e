// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import java.io.IOException;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOBooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An enum whose exact seek can be taken in two steps, so that the reads of many overlap.
 *
 * @lucene.internal
 */
public abstract class TwoStepTermsEnum extends BaseTermsEnum {
  protected TwoStepTermsEnum() {}

  /** Starts the reads that a seek needs. Returns false if the target is surely absent. */
  protected abstract boolean startSeek(BytesRef target) throws IOException;

  /** Ends that seek, as {@link #seekExact(BytesRef)} would. */
  protected abstract boolean finishSeek(BytesRef target) throws IOException;

  @Override
  public final @Nullable IOBooleanSupplier prepareSeekExact(BytesRef target) throws IOException {
    return startSeek(target) ? () -> finishSeek(target) : null;
  }
}
