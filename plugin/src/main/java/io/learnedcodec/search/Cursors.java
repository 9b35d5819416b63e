// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;

/** A request's cursors, one for each term that some node reads. */
final class Cursors {
  private final TermLookup lookup;
  private final Window window;
  private final Map<TermLookup.Found, TermCursor> cursors = new HashMap<>();

  Cursors(TermLookup lookup, Window window) {
    this.lookup = lookup;
    this.window = window;
  }

  TermCursor of(TermLookup.Found term) {
    return cursors.computeIfAbsent(term, key -> new TermCursor(term, window));
  }

  List<TermCursor> of(List<Term> terms) throws IOException {
    List<TermCursor> list = new ArrayList<>(terms.size());
    for (Term term : terms) {
      list.add(of(lookup.find(term)));
    }
    return list;
  }

  /** The clause behind a gate, if all its terms are read anyway. */
  Query gate(Query clause, List<Term> terms, boolean needsAll) {
    List<TermCursor> read = new ArrayList<>(terms.size());
    for (Term term : terms) {
      TermCursor cursor = cursors.get(lookup.known(term));
      if (cursor == null) {
        return clause;
      }
      read.add(cursor);
    }
    return new GatedQuery(clause, read, needsAll, window);
  }
}
