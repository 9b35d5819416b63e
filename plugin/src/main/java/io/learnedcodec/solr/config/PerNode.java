// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.config;

import java.util.function.Supplier;
import org.apache.solr.core.CoreContainer;

/**
 * Holds the singletons that all cores of a node share.
 *
 * @lucene.internal
 */
public final class PerNode {
  private PerNode() {}

  /**
   * Returns the node's instance of this type. If it is {@code Closeable}, the node closes it at
   * shutdown.
   */
  public static <T> T get(CoreContainer node, Class<T> type, Supplier<T> create) {
    // The key includes the class's identity, because a jar in a core's lib directory is loaded
    // once for each core. Only the codec factory rejects that setup, and it may not be
    // configured.
    String name = type.getName() + System.identityHashCode(type);
    return node.getObjectCache().computeIfAbsent(name, type, key -> create.get());
  }
}
