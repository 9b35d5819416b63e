// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import java.io.IOException;
import java.util.function.Consumer;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.sandbox.search.LatLonPointPrototypeQueries;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.lucene.store.FlushInfo;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;

/** What only tests call differently in each generation, as Lucene 9 has it. */
public final class TestApi {
  private TestApi() {}

  public static long totalHits(TopDocs docs) {
    return docs.totalHits.value;
  }

  /** An exact seek as a term query makes it. */
  public static boolean seekAsAQuery(TermsEnum terms, BytesRef term) throws IOException {
    return terms.seekExact(term);
  }

  /** No seek is prepared in this generation. */
  public static TermsEnum watchPreparedSeeks(TermsEnum terms, Consumer<BytesRef> watcher) {
    return terms;
  }

  public static IOContext flushOf(long bytes) {
    return new IOContext(new FlushInfo(1, bytes));
  }

  /** Determinizes the automaton, and does not simplify it. */
  public static CompiledAutomaton compile(Automaton automaton, boolean binary) {
    return new CompiledAutomaton(automaton, null, false, Integer.MAX_VALUE, binary);
  }

  public static TopFieldDocs nearest(
      IndexSearcher searcher, String field, double lat, double lon, int hits) throws IOException {
    return LatLonPointPrototypeQueries.nearest(searcher, field, lat, lon, hits);
  }
}
