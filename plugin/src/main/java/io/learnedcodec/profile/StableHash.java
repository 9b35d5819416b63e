// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * A hash that is the same in every JVM. Lucene's hash codes are not, since it seeds them at random.
 *
 * @lucene.internal
 */
public final class StableHash {
  private StableHash() {}

  /** Returns the first 64 bits of the text's SHA-256 digest. */
  public static long of(String text) {
    return ByteBuffer.wrap(sha256().digest(text.getBytes(StandardCharsets.UTF_8))).getLong();
  }

  static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }
}
