// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** What a request got: a response, or the reason that it was refused. */
public record Answer(BytesRef body, @Nullable String error) {
  public static Answer of(byte[] body) {
    return new Answer(new BytesRef(body), null);
  }

  public static Answer refused(String reason) {
    return new Answer(new BytesRef(), reason);
  }

  /** Two refusals agree whatever they say, since a message may name its core. */
  public boolean agreesWith(Answer other) {
    return (error == null) == (other.error == null) && body.equals(other.body);
  }

  /** As {@link #agreesWith}, but ignores the order of sections where Solr does not define it. */
  public boolean hasSameContentAs(Answer other) {
    return agreesWith(other) || ResponseContent.isSame(body, other.body);
  }
}
