// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.config;

import java.util.function.Supplier;
import org.apache.solr.core.CoreContainer;

/**
 * Finds what the cores of a node share.
 *
 * @lucene.internal
 */
public final class PerNode {
  private PerNode() {}

  /** The node's one object of this type. The node closes it at shutdown, if it can be closed. */
  public static <T> T get(CoreContainer node, Class<T> type, Supplier<T> create) {
    // Without the codec factory nothing refuses a jar in a core's lib, which has its own classes.
    String name = type.getName() + System.identityHashCode(type);
    return node.getObjectCache().computeIfAbsent(name, type, key -> create.get());
  }
}
