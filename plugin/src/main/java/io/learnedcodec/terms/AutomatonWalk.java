// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.compat.ByteAutomaton;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Transition;

/**
 * Runs an automaton over ascending terms. It keeps the state after each byte, so that a prefix
 * which terms share is walked once, and from a dead end it finds the next key that could match.
 */
final class AutomatonWalk {
  /** Ends the run of forced bytes, which a loop of states that accept nothing would not. */
  private static final int MAX_FORCED_BYTES = 256;

  private static final int MAX_LABEL = 0xFF;
  private static final int MAX_CHARACTER_BYTES = 4;
  private static final int NO_LOOP = Integer.MAX_VALUE;

  private final ByteAutomaton automaton;
  private final int sink;
  private final Transition transition = new Transition();

  /** The first {@link #depth} bytes are those walked. Beyond them it is scratch space for a key. */
  private final BytesRef path = new BytesRef(new byte[32]);

  /** The state after each number of bytes up to {@link #depth}. */
  private int[] states = new int[32];

  private int depth;
  private boolean deadEnd;
  private int loopDepth = NO_LOOP;

  AutomatonWalk(CompiledAutomaton compiled) {
    automaton = new ByteAutomaton(compiled);
    sink = compiled.sinkState;
  }

  /** Keeps only what holds for a term that shares so many bytes with the one before it. */
  void keep(int shared) {
    depth = Math.min(depth, shared);
  }

  /** Keeps only what holds for any given term. */
  void keep(BytesRef term) {
    path.length = depth;
    depth = Words.sharedPrefix(path, term);
  }

  /** Walks on through a term. Returns false at a dead end: byte {@link #depth()} leads nowhere. */
  boolean walk(BytesRef term) {
    reserve(term.length);
    byte[] bytes = term.bytes;
    byte[] walked = path.bytes;
    int at = depth;
    int state = states[at];
    if (at < loopDepth) {
      loopDepth = NO_LOOP;
    }
    while (at < term.length && state != sink) {
      byte label = bytes[term.offset + at];
      walked[at] = label;
      state = automaton.step(state, label & 0xFF);
      if (state < 0) {
        break;
      }
      states[++at] = state;
    }
    depth = at;
    deadEnd = state < 0;
    return !deadEnd;
  }

  /** The state if a byte followed the first {@code length} walked. Negative for a dead end. */
  int peek(int length, int label) {
    return automaton.step(states[length], label);
  }

  /** Takes up a dead end that {@link #peek} found. */
  void moveToDeadEnd(int length, int label) {
    path.bytes[length] = (byte) label;
    depth = length;
    deadEnd = true;
  }

  boolean isAtDeadEnd() {
    return deadEnd;
  }

  int depth() {
    return depth;
  }

  /** After a walk that met no dead end: whether the term matches. */
  boolean accepts() {
    return automaton.isAccept(states[depth]);
  }

  /**
   * After a walk that met no dead end: how many bytes it took to reach a state that one character
   * led back to, as under a {@code *}. More than any term has if there was none.
   */
  int loopDepth() {
    for (int at = 0; at < depth && loopDepth == NO_LOOP; at++) {
      for (int later = at + 1; later <= Math.min(depth, at + MAX_CHARACTER_BYTES); later++) {
        if (states[later] == states[at]) {
          loopDepth = at;
        }
      }
    }
    return loopDepth;
  }

  /**
   * After a dead end: moves to a key beyond it, with no match between the two.
   *
   * @return false if nothing beyond it matches
   */
  boolean leaveDeadEnd() {
    loopDepth = NO_LOOP;
    while (!findTransition(states[depth], (path.bytes[depth] & 0xFF) + 1)) {
      if (depth == 0) {
        return false;
      }
      depth--;
    }
    append(Math.max(transition.min, (path.bytes[depth] & 0xFF) + 1));
    // Where the automaton leaves no choice, a longer key saves a seek for each byte.
    for (int forced = 0; forced < MAX_FORCED_BYTES && hasOneWayOn(states[depth]); forced++) {
      append(transition.min);
    }
    return true;
  }

  /** The key that {@link #leaveDeadEnd} moved to. */
  BytesRef key() {
    path.length = depth;
    return path;
  }

  /**
   * Loads the first transition that has {@code label} or a greater byte. An automaton that was
   * compiled as binary may still have labels beyond a byte's, which no term can follow.
   */
  private boolean findTransition(int state, int label) {
    for (int left = automaton.initTransition(state, transition); left > 0; left--) {
      automaton.getNextTransition(transition);
      if (transition.max >= label) {
        return Math.max(transition.min, label) <= MAX_LABEL;
      }
    }
    return false;
  }

  private boolean hasOneWayOn(int state) {
    return automaton.getNumTransitions(state) == 1
        && !automaton.isAccept(state)
        && findTransition(state, 0)
        && transition.min == transition.max;
  }

  private void append(int label) {
    reserve(depth + 1);
    path.bytes[depth] = (byte) label;
    states[++depth] = transition.dest;
  }

  private void reserve(int length) {
    if (length >= states.length) {
      states = ArrayUtil.grow(states, length + 1);
      path.bytes = ArrayUtil.growExact(path.bytes, states.length);
    }
  }
}
