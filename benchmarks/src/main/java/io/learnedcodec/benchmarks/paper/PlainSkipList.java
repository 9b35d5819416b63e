// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.paper;

import io.learnedcodec.terms.SkipHeights;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A textbook skip list of the keys 0 to n-1: an object a key and a pointer a level. */
final class PlainSkipList {
  private static final class Tower {
    final int key;
    final @Nullable Tower[] next;

    Tower(int key, int height) {
      this.key = key;
      this.next = new Tower[height + 1];
    }
  }

  private final Tower head;
  private final int size;

  private PlainSkipList(int[] heights) {
    size = heights.length;
    head = new Tower(-1, Arrays.stream(heights).max().orElse(0));
    for (int key = size - 1; key >= 0; key--) {
      Tower tower = new Tower(key, heights[key]);
      System.arraycopy(head.next, 0, tower.next, 0, tower.next.length);
      Arrays.fill(head.next, 0, tower.next.length, tower);
    }
  }

  /** Heights by coin flips. */
  static PlainSkipList classic(int n, Random random) {
    return new PlainSkipList(random.longs(n).mapToInt(Long::numberOfTrailingZeros).toArray());
  }

  /** Heights by the rule that the term dictionary uses. */
  static PlainSkipList learned(double[] predicted) {
    SkipHeights rule = new SkipHeights();
    int[] heights = new int[predicted.length];
    for (int key = 0; key < heights.length; key++) {
      heights[key] = rule.next(SkipHeights.predicted(predicted[key], heights.length));
    }
    return new PlainSkipList(heights);
  }

  /** Searches for a key of the list. Each move, to the right or down, is a step. */
  int steps(int key) {
    Tower at = head;
    int level = head.next.length - 1;
    int steps = 0;
    for (; at.key != key; steps++) {
      Tower next = at.next[level];
      if (next != null && next.key <= key) {
        at = next;
      } else {
        level--;
      }
    }
    return steps;
  }

  int[] stepsByKey() {
    return IntStream.range(0, size).map(this::steps).toArray();
  }
}
