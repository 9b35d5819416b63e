// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import org.apache.lucene.util.automaton.ByteRunnable;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Transition;
import org.apache.lucene.util.automaton.TransitionAccessor;

/**
 * The states and transitions of a compiled automaton. Lucene 10 may determinize it only as it is
 * run.
 *
 * @lucene.internal
 */
public final class ByteAutomaton {
  private final ByteRunnable runner;
  private final TransitionAccessor transitions;

  public ByteAutomaton(CompiledAutomaton compiled) {
    runner = compiled.getByteRunnable();
    transitions = compiled.getTransitionAccessor();
  }

  /** Returns the next state, or a negative number if the automaton rejects the label. */
  public int step(int state, int label) {
    return runner.step(state, label);
  }

  public boolean isAccept(int state) {
    return runner.isAccept(state);
  }

  public int getNumTransitions(int state) {
    return transitions.getNumTransitions(state);
  }

  /** Prepares to iterate over a state's transitions, and returns their number. */
  public int initTransition(int state, Transition transition) {
    return transitions.initTransition(state, transition);
  }

  public void getNextTransition(Transition transition) {
    transitions.getNextTransition(transition);
  }
}
