// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/**
 * The version of this jar, which the build copies from the POM. A resource holds it, since a folder
 * of classes has no manifest.
 *
 * @lucene.internal
 */
public final class PluginVersion {
  private static final String RESOURCE = "version.txt";

  /** Such as {@code 1.1.0}. */
  public static final String NUMBER = read();

  private PluginVersion() {}

  private static String read() {
    try (InputStream in =
        Objects.requireNonNull(PluginVersion.class.getResourceAsStream(RESOURCE), RESOURCE)) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
