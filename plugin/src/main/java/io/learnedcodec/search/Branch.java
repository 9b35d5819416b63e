// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;

/** A clause made of others, which scores their best plus a share of the rest. */
abstract class Branch extends Node {
  static final Node[] NO_NODES = new Node[0];

  /** The clauses that score in the open segment. */
  Node[] scoring = NO_NODES;

  private final float tie;
  private final double[] part = new double[Long.SIZE];
  private final double[] best;

  /**
   * @param tie the share of the rest: 1 for a sum, and 0 for the best alone
   */
  Branch(Window window, float tie) {
    super(window);
    this.tie = tie;
    this.best = new double[tie > 0 && tie < 1 ? Long.SIZE : 0];
  }

  /** Opens each node, and returns those that can match, the rarest first. */
  static Node[] open(List<Node> nodes, LeafReaderContext segment) throws IOException {
    if (nodes.isEmpty()) {
      return NO_NODES;
    }
    List<Node> present = new ArrayList<>(nodes.size());
    for (Node node : nodes) {
      if (node.open(segment)) {
        present.add(node);
      }
    }
    present.sort(Comparator.comparingLong(node -> node.cost));
    return present.toArray(NO_NODES);
  }

  /** The next window in which any of the first nodes may match. */
  static int nextWindow(Node[] nodes, int count, int base) throws IOException {
    int next = DocIdSetIterator.NO_MORE_DOCS;
    for (int i = 0; i < count && next != base; i++) {
      next = Math.min(next, nodes[i].nextWindow(base));
    }
    return next;
  }

  static long[] matchAny(Node[] nodes, long[] within, long[] into) throws IOException {
    long[] found = Window.NONE;
    for (Node node : nodes) {
      found = Window.or(found, node.match(within), into);
    }
    return found;
  }

  @Override
  void matchOptional() throws IOException {
    for (Node node : scoring) {
      if (node.bits != Window.NONE) {
        node.matchOptional();
      }
    }
  }

  @Override
  final void addLeaves(List<Leaf> leaves) throws IOException {
    for (Node node : scoring) {
      node.addLeaves(leaves);
    }
  }

  @Override
  final double ceiling() {
    double max = 0;
    double sum = 0;
    for (Node node : scoring) {
      double ceiling = node.ceiling();
      max = Math.max(max, ceiling);
      sum += ceiling;
    }
    return tie == 0 || sum == max ? max : roundUp(max + tie * (sum - max));
  }

  @Override
  final void bound(int word, long docs, Detail detail, double[] bounds) throws IOException {
    long seen = 0;
    // One clause alone passes its score on unrounded, which lets a tie be discarded.
    long several = 0;
    for (Node node : scoring) {
      long matched = node.bits[word] & docs;
      if (matched == 0) {
        continue;
      }
      long again = matched & seen;
      if (again == 0) {
        node.bound(word, matched, detail, bounds);
      } else {
        node.bound(word, matched, detail, part);
        merge(matched & ~seen, again, several, bounds);
      }
      several |= again;
      seen |= matched;
    }
    for (long rest = docs & ~seen; rest != 0; rest &= rest - 1) {
      bounds[Long.numberOfTrailingZeros(rest)] = 0;
    }
    for (long rest = tie == 0 ? 0 : several; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      double sum = bounds[bit];
      bounds[bit] = roundUp(tie == 1 ? sum : best[bit] + tie * (sum - best[bit]));
    }
  }

  /** Takes {@link #part} into the bounds, which hold the best if the tie is 0 and else the sum. */
  private void merge(long first, long again, long several, double[] bounds) {
    for (long rest = first; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      bounds[bit] = part[bit];
    }
    for (long rest = again; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      if (best.length > 0) {
        best[bit] = Math.max((several >>> bit & 1) == 0 ? bounds[bit] : best[bit], part[bit]);
      }
      bounds[bit] = tie == 0 ? Math.max(bounds[bit], part[bit]) : bounds[bit] + part[bit];
    }
  }
}
