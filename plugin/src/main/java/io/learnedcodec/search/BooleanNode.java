// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;

/** Required, optional and excluded clauses, with a least number of the optional ones. */
final class BooleanNode extends Branch {
  /** The clauses by their part, as in {@link BooleanClause.Occur}. */
  record Clauses(List<Node> must, List<Node> filter, List<Node> should, List<Node> mustNot) {}

  private final Clauses clauses;
  private final List<Node> allRequired = new ArrayList<>();
  private final int minOptional;
  private final long[] own;

  /** Layer {@code i} holds the documents that match more than {@code i} optional clauses. */
  private final long[][] layers;

  private Node[] required = NO_NODES;
  private Node[] optional = NO_NODES;
  private Node[] excluded = NO_NODES;

  /**
   * @param minOptional at least 1 if nothing is required
   * @param decisive whether the whole query needs this clause, so that what it rejects is dead
   */
  BooleanNode(Window window, Clauses clauses, int minOptional, boolean decisive) {
    super(window, 1);
    this.clauses = clauses;
    this.minOptional = minOptional;
    this.own = decisive ? window.alive : new long[Window.WORDS];
    this.layers = new long[Math.min(minOptional, clauses.should().size())][Window.WORDS];
    allRequired.addAll(clauses.must());
    allRequired.addAll(clauses.filter());
  }

  @Override
  long estimate() {
    long estimate = Long.MAX_VALUE;
    if (minOptional > 0) {
      long[] optionals = clauses.should().stream().mapToLong(Node::estimate).sorted().toArray();
      estimate = Arrays.stream(optionals, 0, leads(optionals.length)).sum();
    }
    for (Node node : allRequired) {
      estimate = Math.min(estimate, node.estimate());
    }
    return estimate;
  }

  /** Every match has one of this many optional clauses, whichever they are: so take the rarest. */
  private int leads(int optionals) {
    return Math.max(0, optionals - minOptional + 1);
  }

  @Override
  boolean open(LeafReaderContext segment) throws IOException {
    required = open(allRequired, segment);
    if (required.length < allRequired.size()) {
      return false;
    }
    optional = open(clauses.should(), segment);
    if (optional.length < minOptional) {
      return false;
    }
    excluded = open(clauses.mustNot(), segment);
    scoring = Arrays.copyOf(optional, optional.length + clauses.must().size());
    for (int i = 0; i < clauses.must().size(); i++) {
      scoring[optional.length + i] = clauses.must().get(i);
    }
    cost = required.length == 0 ? Long.MAX_VALUE : required[0].cost;
    if (minOptional > 0) {
      cost = Math.min(cost, leadsCost());
    }
    return true;
  }

  private long leadsCost() {
    long sum = 0;
    for (int i = 0; i < leads(optional.length); i++) {
      sum += optional[i].cost;
    }
    return sum;
  }

  @Override
  int nextWindow(int base) throws IOException {
    int next = minOptional == 0 ? base : nextWindow(optional, leads(optional.length), base);
    for (int i = 0; i < required.length && next == base; i++) {
      next = required[i].nextWindow(base);
    }
    return next;
  }

  @Override
  long[] find(long[] within) throws IOException {
    long[] found = within;
    boolean optionalDone = minOptional == 0;
    for (Node node : required) {
      if (!optionalDone && node.cost > cost) {
        found = matchEnough(found);
        optionalDone = true;
      }
      if (found == Window.NONE) {
        return found;
      }
      found = Window.and(found, node.match(found), own);
    }
    if (!optionalDone && found != Window.NONE) {
      found = matchEnough(found);
    }
    for (int i = 0; i < excluded.length && found != Window.NONE; i++) {
      long[] unwanted = excluded[i].match(found);
      if (unwanted != Window.NONE) {
        found = Window.andNot(found, unwanted, own);
      }
    }
    return found;
  }

  private long[] matchEnough(long[] within) throws IOException {
    if (minOptional == 1) {
      return Window.and(within, matchAny(optional, within, layers[0]), own);
    }
    long[] found = within;
    int filled = 0;
    for (int i = 0; i < optional.length && found != Window.NONE; i++) {
      // A document that has fewer by now cannot catch up.
      int needed = minOptional - (optional.length - 1 - i);
      long[] clause = optional[i].match(found);
      if (clause != Window.NONE) {
        if (filled < minOptional) {
          Arrays.fill(layers[filled++], 0L);
        }
        for (int layer = filled - 1; layer >= Math.max(0, needed - 1); layer--) {
          promote(layer == 0 ? clause : layers[layer - 1], clause, layers[layer]);
        }
      }
      if (needed > 0) {
        found = filled < needed ? Window.NONE : Window.and(found, layers[needed - 1], own);
      }
    }
    return found;
  }

  private static void promote(long[] below, long[] clause, long[] layer) {
    for (int i = 0; i < Window.WORDS; i++) {
      layer[i] |= below[i] & clause[i];
    }
  }

  @Override
  void matchOptional() throws IOException {
    if (minOptional == 0) {
      for (Node node : optional) {
        node.match(window.alive);
      }
    }
    super.matchOptional();
  }
}
