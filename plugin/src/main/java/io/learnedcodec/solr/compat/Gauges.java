// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.compat;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes the figures that a plugin reports as metrics.
 *
 * @lucene.internal
 */
public interface Gauges {
  /**
   * Adds one figure.
   *
   * @param name has no dot, which Solr 9 would take for its end
   * @param figure gives null while it is not known
   */
  void add(String name, Supplier<@Nullable Number> figure);
}
