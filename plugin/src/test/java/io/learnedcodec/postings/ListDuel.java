// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.postings;

import static io.learnedcodec.postings.HotList.WINDOW;
import static io.learnedcodec.postings.HotList.WORDS;
import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/** Holds hot lists against the postings that they were copied from. */
public final class ListDuel {
  private ListDuel() {}

  /** Checks every list of a field, and returns the terms that have one. */
  public static List<BytesRef> check(LeafReader reader, String field, Random random)
      throws IOException {
    List<BytesRef> listed = new ArrayList<>();
    Terms terms = reader.terms(field);
    long postings = 0;
    if (terms instanceof HotTerms hot) {
      TermsEnum termsEnum = terms.iterator();
      for (BytesRef term = termsEnum.next(); term != null; term = termsEnum.next()) {
        HotList list = hot.hotList(term);
        if (list != null) {
          listed.add(BytesRef.deepCopyOf(term));
          postings += list.docFreq();
          NavigableMap<Integer, Integer> freqs = read(termsEnum);
          checkSummary(freqs, reader.getNormValues(field), list);
          checkWindows(freqs, reader.maxDoc(), list, random);
        }
      }
    }
    assertEquals(listed.size(), HotListTotals.of(terms).lists());
    assertEquals(postings, HotListTotals.of(terms).postings());
    return listed;
  }

  private static NavigableMap<Integer, Integer> read(TermsEnum termsEnum) throws IOException {
    NavigableMap<Integer, Integer> freqs = new TreeMap<>();
    PostingsEnum postings = termsEnum.postings(null, PostingsEnum.FREQS);
    while (postings.nextDoc() != NO_MORE_DOCS) {
      freqs.put(postings.docID(), postings.freq());
    }
    return freqs;
  }

  private static void checkSummary(
      NavigableMap<Integer, Integer> freqs, NumericDocValues norms, HotList list)
      throws IOException {
    assertEquals(freqs.size(), list.docFreq());

    List<Impact> impacts = list.impacts();
    List<Impact> unseen = new ArrayList<>(impacts);
    for (int doc : freqs.keySet()) {
      Impact real =
          new Impact(
              freqs.get(doc), norms != null && norms.advanceExact(doc) ? norms.longValue() : 1);
      unseen.remove(real);
      assertTrue(
          real + " beats " + impacts,
          impacts.stream()
              .anyMatch(
                  i ->
                      i.freq() >= real.freq() && Long.compareUnsigned(i.norm(), real.norm()) <= 0));
    }
    assertTrue("no document has " + unseen, unseen.isEmpty() || impacts.size() == 1);
  }

  private static void checkWindows(
      NavigableMap<Integer, Integer> freqs, int maxDoc, HotList list, Random random)
      throws IOException {
    long[] words = new long[WORDS];
    // Some windows are skipped, some filled twice, and the last lies beyond the segment.
    for (int base = 0; base < maxDoc + WINDOW; base += WINDOW * (1 + random.nextInt(8) / 7)) {
      Integer next = freqs.ceilingKey(base);
      assertEquals(next == null ? NO_MORE_DOCS : next / WINDOW * WINDOW, list.nextWindow(base));
      List<Integer> docs = new ArrayList<>(freqs.subMap(base, base + WINDOW).keySet());
      long[] expected = new long[WORDS];
      for (int doc : docs) {
        expected[(doc - base) / Long.SIZE] |= 1L << doc;
      }
      do {
        Arrays.fill(words, random.nextLong());
        assertEquals(!docs.isEmpty(), list.fill(base, words));
        if (!docs.isEmpty()) {
          assertArrayEquals(expected, words);
        }
        assertNotNull(list.impacts());
        Collections.shuffle(docs, random);
        for (int doc : docs) {
          assertEquals(roundedUp(freqs.get(doc)), list.maxFreq(doc));
        }
      } while (random.nextInt(8) == 0);
    }
  }

  private static int roundedUp(int freq) {
    return freq <= 8
        ? freq
        : IntStream.of(10, 12, 16, 24, 32, 64, 128)
            .filter(bound -> bound >= freq)
            .findFirst()
            .orElse(Integer.MAX_VALUE);
  }
}
