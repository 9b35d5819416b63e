// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/**
 * A key pair for the nodes' requests to each other. Without one, Solr generates its own at every
 * start, which takes seconds without the optimising compiler.
 */
final class NodeKeys {
  /** Short, and so quickly found. It protects nothing but throwaway nodes on the loopback. */
  private static final int BITS = 1024;

  private static final KeyPair KEYS = generate();

  private NodeKeys() {}

  /** Writes the keys into a node's home, and returns the settings for solr.xml that name them. */
  static String writeTo(Path home) throws IOException {
    byte[] encoded = Base64.getMimeEncoder().encode(KEYS.getPrivate().getEncoded());
    return """
    <str name="pkiHandlerPrivateKeyPath">%s</str>
    <str name="pkiHandlerPublicKeyPath">%s</str>
    """
        .formatted(
            Files.write(home.resolve("private.pem"), encoded).toUri(),
            Files.write(home.resolve("public.der"), KEYS.getPublic().getEncoded()).toUri());
  }

  private static KeyPair generate() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
      generator.initialize(BITS);
      return generator.generateKeyPair();
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has RSA", e);
    }
  }
}
