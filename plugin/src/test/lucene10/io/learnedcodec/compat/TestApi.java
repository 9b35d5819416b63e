// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import java.io.IOException;
import java.util.function.Consumer;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.lucene.store.FlushInfo;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOBooleanSupplier;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Operations;

/** What only tests call differently in each generation, as Lucene 10 has it. */
public final class TestApi {
  private TestApi() {}

  public static long totalHits(TopDocs docs) {
    return docs.totalHits.value();
  }

  /** An exact seek as a term query makes it. */
  public static boolean seekAsAQuery(TermsEnum terms, BytesRef term) throws IOException {
    IOBooleanSupplier rest = terms.prepareSeekExact(term);
    return rest != null && rest.get();
  }

  /** A prepared seek does not pass through a wrapper's {@code seekExact}. */
  public static TermsEnum watchPreparedSeeks(TermsEnum terms, Consumer<BytesRef> watcher) {
    return new FilterLeafReader.FilterTermsEnum(terms) {
      @Override
      public IOBooleanSupplier prepareSeekExact(BytesRef term) throws IOException {
        watcher.accept(term);
        return in.prepareSeekExact(term);
      }
    };
  }

  public static IOContext flushOf(long bytes) {
    return IOContext.flush(new FlushInfo(1, bytes));
  }

  /** Determinizes the automaton, and does not simplify it. */
  public static CompiledAutomaton compile(Automaton automaton, boolean binary) {
    return new CompiledAutomaton(
        Operations.determinize(automaton, Integer.MAX_VALUE), false, false, binary);
  }

  public static TopFieldDocs nearest(
      IndexSearcher searcher, String field, double lat, double lon, int hits) throws IOException {
    return LatLonPoint.nearest(searcher, field, lat, lon, hits);
  }
}
