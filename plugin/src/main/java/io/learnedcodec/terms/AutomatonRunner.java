// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.compat.ByteAutomaton;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Transition;

/**
 * Runs an automaton over keys in ascending order. It keeps the state after each byte, so a prefix
 * that consecutive keys share is run only once.
 *
 * <p>A key is <em>rejected at</em> the first byte for which the automaton has no transition. No key
 * that shares the bytes up to and including that one can match, and {@link #advancePastRejection}
 * computes the next key that could, as Lucene's {@code AutomatonTermsEnum} does.
 */
final class AutomatonRunner {
  /**
   * The position of a rejection or a loop when there is none. It is greater than any key's length.
   */
  static final int NONE = 1 << 16;

  /**
   * Limits the bytes that {@link #advancePastRejection} appends, because a cycle of non-accepting
   * states would never end.
   */
  private static final int MAX_FORCED_BYTES = 256;

  private static final int MAX_LABEL = 0xFF;
  private static final int MAX_CHARACTER_BYTES = 4;

  private final ByteAutomaton automaton;
  private final int sink;
  private final Transition transition = new Transition();

  /** The array has eight spare bytes, so that it can be filled a long at a time. */
  private final BytesRef key;

  /**
   * {@code states[i]} is the state after {@code i} bytes of the key. It is valid up to {@link
   * #depth}.
   */
  private int[] states;

  private int depth;

  AutomatonRunner(CompiledAutomaton compiled, int capacity) {
    automaton = new ByteAutomaton(compiled);
    sink = compiled.sinkState;
    key = new BytesRef(capacity);
    states = new int[capacity];
  }

  /**
   * Returns the current key. If it was rejected, only the bytes up to and including the rejected
   * one are valid.
   */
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

  /**
   * Discards the states beyond the first {@code shared} bytes, which the new key shares with the
   * previous one.
   */
  void keep(int shared) {
    depth = Math.min(depth, shared);
  }

  /**
   * Runs the rest of the key. Returns the index of the byte at which it is rejected, or {@link
   * #NONE}.
   */
  int run() {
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
      // The mask keeps HotSpot from treating this as a counted loop. It would split that into
      // pre, main and post loops, which is slower for so few iterations.
      at = (at + 1) & (NONE - 1);
      states[at] = state;
    }
    depth = at;
    return NONE;
  }

  /**
   * Returns the state after the first {@code length} bytes followed by {@code label}, or a negative
   * number if that is rejected.
   */
  int peek(int length, int label) {
    return automaton.step(states[length], label);
  }

  /**
   * Continues from a state that {@link #peek} returned, through symbols that are still packed. Each
   * is unpacked into the key as it is run, so a rejection saves unpacking the rest.
   *
   * @return the same as {@link #run}
   */
  int runPacked(int length, int state, long header, long symbols) {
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
      at = (at + 1) & (NONE - 1);
      states[at] = state;
    }
    depth = at;
    return NONE;
  }

  /** Records a rejection that {@link #peek} found. */
  void rejectAt(int length, int label) {
    key.bytes[length] = (byte) label;
    depth = length;
  }

  /**
   * Returns true if the run stopped in the sink state, which accepts any suffix. That can happen
   * before the end of the key.
   */
  boolean isInSink() {
    return states[depth] == sink;
  }

  /** Returns true if the key matches. Call this only if the key was not rejected. */
  boolean accepts() {
    return automaton.isAccept(states[depth]);
  }

  /**
   * Returns the number of bytes after which the run first entered a state that loops on one
   * character, as for a {@code *} wildcard, or {@link #NONE}. Call this only if the key was not
   * rejected.
   */
  int loopDepth() {
    for (int at = 0; at < depth; at++) {
      for (int later = at + 1; later <= Math.min(depth, at + MAX_CHARACTER_BYTES); later++) {
        if (states[later] == states[at]) {
          return at;
        }
      }
    }
    return NONE;
  }

  /**
   * Replaces a rejected key with a greater one, such that no match lies between the two.
   *
   * @return false if no greater key can match
   */
  boolean advancePastRejection() {
    while (!findTransition(states[depth], (key.bytes[depth] & 0xFF) + 1)) {
      if (depth == 0) {
        return false;
      }
      depth--;
    }
    append(Math.max(transition.min, (key.bytes[depth] & 0xFF) + 1));
    // Append the bytes that the smallest match must have next. Otherwise each of them would cost
    // a seek.
    for (int forced = 0; forced < MAX_FORCED_BYTES && hasForcedByte(states[depth]); forced++) {
      append(transition.min);
    }
    return true;
  }

  /**
   * Loads the first transition that accepts {@code label} or a greater byte. Labels above 255 are
   * ignored: a binary automaton may have them, but no term can follow them.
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

  /** Returns true if the state does not accept, and its first transition has a single label. */
  private boolean hasForcedByte(int state) {
    return !automaton.isAccept(state)
        && findTransition(state, 0)
        && transition.min == transition.max;
  }

  private void append(int label) {
    resize(depth + 1)[depth] = (byte) label;
    states[++depth] = transition.dest;
  }
}
