// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.replay.Request;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The documents of a benchmark, and the requests that its trained variants learn from.
 *
 * @param name identifies the documents and the training, so that their indexes can be kept
 * @param taper the size of each segment as a share of the one before it
 * @param documents returns the fields of a document by its number; a list is several values
 */
public record Dataset(
    String name,
    int size,
    int segments,
    double taper,
    IntFunction<Map<String, ?>> documents,
    List<Request> training) {
  private static final int MIN_SIZE = 1_000;

  public Dataset {
    checkSize(size);
  }

  /** Returns the size, if it is large enough for every segment to get documents. */
  public static int checkSize(int size) {
    if (size < MIN_SIZE) {
      throw new CliException("a benchmark needs at least " + MIN_SIZE + " documents, got " + size);
    }
    return size;
  }

  /** Ten segments that fall in size, as tiers of merges leave them. */
  public static Dataset tiered(
      String name, int size, IntFunction<Map<String, ?>> documents, List<Request> training) {
    return new Dataset(name, size, 10, 0.7, documents, training);
  }

  /** The number of documents in the first {@code count} segments together. */
  int documentsIn(int count) {
    double share =
        taper == 1
            ? (double) count / segments
            : (1 - Math.pow(taper, count)) / (1 - Math.pow(taper, segments));
    return (int) Math.round(size * share);
  }
}
