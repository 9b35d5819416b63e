// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.compat.ByteAutomaton;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Transition;

/**
 * Runs an automaton over ascending keys. It keeps the state after each byte, so that a prefix which
 * keys share is walked once, and from a dead end it finds the next key that could match.
 */
final class AutomatonWalk {
  /** Stands for a dead end or a loop that the key does not have. It is beyond any key's length. */
  static final int NOWHERE = 1 << 16;

  /** Ends the run of forced bytes, which a loop of states that accept nothing would not. */
  private static final int MAX_FORCED_BYTES = 256;

  private static final int MAX_LABEL = 0xFF;
  private static final int MAX_CHARACTER_BYTES = 4;

  private final ByteAutomaton automaton;
  private final int sink;
  private final Transition transition = new Transition();

  /** Its array has a word to spare, so that it can be filled in whole words. */
  private final BytesRef key;

  /** The state after each number of bytes up to {@link #depth}. As long as the key's array. */
  private int[] states;

  private int depth;

  AutomatonWalk(CompiledAutomaton compiled, int capacity) {
    automaton = new ByteAutomaton(compiled);
    sink = compiled.sinkState;
    key = new BytesRef(capacity);
    states = new int[capacity];
  }

  /** The key being walked. After a dead end, only its bytes up to and with that are valid. */
  BytesRef key() {
    return key;
  }

  /** Gives the key a new length, and returns the array for the caller to fill. */
  byte[] resize(int length) {
    if (length + Long.BYTES > states.length) {
      states = ArrayUtil.grow(states, length + Long.BYTES);
      key.bytes = ArrayUtil.growExact(key.bytes, states.length);
    }
    key.length = length;
    return key.bytes;
  }

  /** Keeps only what holds for a key that shares so many bytes with the one before it. */
  void keep(int shared) {
    depth = Math.min(depth, shared);
  }

  /** Walks on through the key. Returns the index of the byte that leads nowhere, if one does. */
  int walk() {
    byte[] bytes = key.bytes;
    int length = key.length;
    int at = depth;
    int state = states[at];
    while (at < length && state != sink) {
      state = automaton.step(state, bytes[at] & 0xFF);
      if (state < 0) {
        depth = at;
        return at;
      }
      // The mask hides the count from HotSpot, which would unroll the loop into three short ones.
      at = (at + 1) & (NOWHERE - 1);
      states[at] = state;
    }
    depth = at;
    return NOWHERE;
  }

  /** The state if a byte followed the first {@code length} walked. Negative for a dead end. */
  int peek(int length, int label) {
    return automaton.step(states[length], label);
  }

  /**
   * Takes up a state that {@link #peek} found, and walks on through symbols that are still packed.
   * They go into the key as they are walked, so a dead end saves unpacking the rest.
   *
   * @return as {@link #walk}
   */
  int walkPacked(int length, int state, long header, long symbols) {
    byte[] bytes = key.bytes;
    int bits = Block.symbolBits(header);
    int at = length + 1;
    states[at] = state;
    for (long left = symbols; at != key.length; left >>>= bits) {
      int label = ((int) left & ~(-1 << bits)) + Block.base(header);
      bytes[at] = (byte) label;
      state = automaton.step(state, label);
      if (state < 0) {
        depth = at;
        return at;
      }
      at = (at + 1) & (NOWHERE - 1);
      states[at] = state;
    }
    depth = at;
    return NOWHERE;
  }

  /** Takes up a dead end that {@link #peek} found. */
  void moveToDeadEnd(int length, int label) {
    key.bytes[length] = (byte) label;
    depth = length;
  }

  /** Whether the walk has ended where all that may follow matches, perhaps before the key did. */
  boolean isInSink() {
    return states[depth] == sink;
  }

  /** After a walk that met no dead end: whether the key matches. */
  boolean accepts() {
    return automaton.isAccept(states[depth]);
  }

  /**
   * After a walk that met no dead end: how many bytes it took to reach a state that one character
   * led back to, as under a {@code *}.
   */
  int loopDepth() {
    for (int at = 0; at < depth; at++) {
      for (int later = at + 1; later <= Math.min(depth, at + MAX_CHARACTER_BYTES); later++) {
        if (states[later] == states[at]) {
          return at;
        }
      }
    }
    return NOWHERE;
  }

  /**
   * After a dead end: changes the key to one beyond it, with no match between the two.
   *
   * @return false if nothing beyond it matches
   */
  boolean leaveDeadEnd() {
    while (!findTransition(states[depth], (key.bytes[depth] & 0xFF) + 1)) {
      if (depth == 0) {
        return false;
      }
      depth--;
    }
    append(Math.max(transition.min, (key.bytes[depth] & 0xFF) + 1));
    // Where the automaton spells out the least match, a longer key saves a seek for each byte.
    for (int forced = 0; forced < MAX_FORCED_BYTES && spellsOn(states[depth]); forced++) {
      append(transition.min);
    }
    return true;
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

  /** Whether every match needs a further byte, and the least of those is one of a kind. */
  private boolean spellsOn(int state) {
    return !automaton.isAccept(state)
        && findTransition(state, 0)
        && transition.min == transition.max;
  }

  private void append(int label) {
    resize(depth + 1)[depth] = (byte) label;
    states[++depth] = transition.dest;
  }
}
