// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import java.io.IOException;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * A {@code TermsEnum} whose exact seek is split in two for Lucene 10's {@code prepareSeekExact}.
 * Lucene 9 never calls the two steps.
 *
 * @lucene.internal
 */
public abstract class TwoStepTermsEnum extends BaseTermsEnum {
  protected TwoStepTermsEnum() {}

  /** Prefetches what the seek needs. Returns false if the target is certainly absent. */
  protected abstract boolean startSeek(BytesRef target) throws IOException;

  /** Completes the seek, and returns what {@link #seekExact(BytesRef)} would. */
  protected abstract boolean finishSeek(BytesRef target) throws IOException;
}
