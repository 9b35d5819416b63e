// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns.layout;

import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.IntsRefBuilder;

/** The terms of a field without doc values. Opening them uninverts the segment on the heap. */
final class TermValues extends IndexedValues {
  private final BytesRefBuilder termBytes = new BytesRefBuilder();
  private final IntsRefBuilder termStarts = new IntsRefBuilder();
  private final BytesRef value = new BytesRef();

  /** The ordinals of all documents. Those of {@code doc} begin at {@code starts[doc]}. */
  private final int[] ordsByDoc;

  private final int[] starts;

  TermValues(LeafReader segment, String field) throws IOException {
    Terms terms = Terms.getTerms(segment, field);
    // Each document's length goes two places to the right. Summing leaves its start one place to
    // the right, and filling advances that to its end, which is the start of the next document.
    starts = new int[segment.maxDoc() + 2];
    forEachPosting(terms, (ord, doc) -> starts[doc + 2]++);
    for (int i = 1; i < starts.length; i++) {
      starts[i] = Math.addExact(starts[i], starts[i - 1]);
    }
    ordsByDoc = new int[starts[starts.length - 1]];
    forEachPosting(terms, (ord, doc) -> ordsByDoc[starts[doc + 1]++] = ord);

    termStarts.append(0);
    TermsEnum iterator = terms.iterator();
    for (BytesRef term = iterator.next(); term != null; term = iterator.next()) {
      termBytes.append(term);
      termStarts.append(termBytes.length());
    }
  }

  private interface PostingVisitor {
    void visit(int ord, int doc);
  }

  private static void forEachPosting(Terms terms, PostingVisitor visitor) throws IOException {
    TermsEnum iterator = terms.iterator();
    PostingsEnum postings = null;
    for (int ord = 0; iterator.next() != null; ord++) {
      postings = iterator.postings(postings, PostingsEnum.NONE);
      while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        visitor.visit(ord, postings.docID());
      }
    }
  }

  @Override
  public int valueCount() {
    return termStarts.length() - 1;
  }

  @Override
  public BytesRef lookupOrd(int ord) {
    value.bytes = termBytes.bytes();
    value.offset = termStarts.intAt(ord);
    value.length = termStarts.intAt(ord + 1) - value.offset;
    return value;
  }

  @Override
  void read(int doc, IntsRefBuilder ords) {
    ords.copyInts(ordsByDoc, starts[doc], starts[doc + 1] - starts[doc]);
  }
}
