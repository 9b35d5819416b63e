// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.compat.TwoStepTermsEnum;
import java.io.IOException;
import org.apache.lucene.codecs.BlockTermState;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.jspecify.annotations.Nullable;

/**
 * The base of both terms enums. It implements the methods that depend only on the current term's
 * state. Ordinals are not supported.
 */
abstract class PostingsTermsEnum extends TwoStepTermsEnum {
  final LearnedTerms field;

  PostingsTermsEnum(LearnedTerms field) {
    this.field = field;
  }

  /** The current term's state, which the next move may overwrite. */
  abstract BlockTermState state() throws IOException;

  @Override
  public final long totalTermFreq() throws IOException {
    return state().totalTermFreq;
  }

  @Override
  public final PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
    return field.postings.postings(field.info, state(), reuse, flags);
  }

  @Override
  public final ImpactsEnum impacts(int flags) throws IOException {
    return field.postings.impacts(field.info, state(), flags);
  }

  @Override
  public final TermState termState() throws IOException {
    return state().clone();
  }

  @Override
  public final void seekExact(long ord) {
    throw new UnsupportedOperationException("this dictionary has no term ordinals");
  }

  @Override
  public final long ord() {
    throw new UnsupportedOperationException("this dictionary has no term ordinals");
  }
}
