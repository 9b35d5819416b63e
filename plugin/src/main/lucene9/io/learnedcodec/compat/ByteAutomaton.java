// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Transition;

/**
 * The states and transitions of a compiled automaton, which Lucene 9 has always determinized.
 *
 * @lucene.internal
 */
public final class ByteAutomaton {
  private final ByteRunAutomaton runner;
  private final Automaton transitions;

  public ByteAutomaton(CompiledAutomaton compiled) {
    runner = compiled.runAutomaton;
    transitions = compiled.automaton;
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
