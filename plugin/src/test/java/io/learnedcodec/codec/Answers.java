// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.LongField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortedNumericSelector;

/** All that a user sees of a query over a {@link RandomCorpus}, in a form that can be compared. */
final class Answers {
  private Answers() {}

  static List<String> of(IndexReader reader, Query query) throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    List<String> answers = new ArrayList<>();
    answers.add("count " + searcher.count(query));
    for (ScoreDoc hit : searcher.search(query, reader.maxDoc() + 1).scoreDocs) {
      answers.add(hit.doc + " scores " + hit.score);
    }
    for (ScoreDoc hit : searcher.search(query, 5).scoreDocs) {
      answers.add("best " + searcher.storedFields().document(hit.doc).get("id"));
    }
    // Sorting on a field with points skips documents through its tree.
    Sort latest = new Sort(LongField.newSortField("time", true, SortedNumericSelector.Type.MAX));
    for (ScoreDoc hit : searcher.search(query, 5, latest).scoreDocs) {
      answers.add("latest " + hit.doc);
    }
    return answers;
  }
}
