// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.codec.LearnedCodec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.RegExp;

/** Lucene 10 hands a dictionary automata that are determinized only as they are run. */
public class NondeterministicEqualToStockTest extends LuceneTestCase {
  public void testIntersectionsEqualStocks() throws IOException {
    List<String> words = Stream.generate(() -> word(8)).limit(3000).toList();
    try (Directory stockFiles = index(words, TestUtil.getDefaultCodec());
        Directory learnedFiles = index(words, new LearnedCodec());
        DirectoryReader stock = DirectoryReader.open(stockFiles);
        DirectoryReader learned = DirectoryReader.open(learnedFiles)) {
      int matches = 0;
      for (int i = 0; i < 100; i++) {
        String pattern = word(2) + "[a-d]*" + word(2) + "[a-c]{1,3}(" + word(2) + ")?";
        CompiledAutomaton automaton = new CompiledAutomaton(new RegExp(pattern).toAutomaton());
        assertNull(pattern + " is deterministic", automaton.runAutomaton);
        List<String> expected = intersect(stock, automaton);
        assertEquals(pattern, expected, intersect(learned, automaton));
        matches += expected.size();
      }
      assertTrue(matches > 0);
    }
  }

  private static String word(int maxLength) {
    StringBuilder word = new StringBuilder();
    for (int left = TestUtil.nextInt(random(), 1, maxLength); left > 0; left--) {
      word.append((char) TestUtil.nextInt(random(), 'a', 'd'));
    }
    return word.toString();
  }

  private static Directory index(List<String> words, Codec codec) throws IOException {
    Directory directory = newDirectory();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(codec))) {
      writer.addDocument(
          words.stream().map(word -> new StringField("f", word, Field.Store.NO)).toList());
    }
    return directory;
  }

  private static List<String> intersect(DirectoryReader reader, CompiledAutomaton automaton)
      throws IOException {
    List<String> found = new ArrayList<>();
    TermsEnum terms = getOnlyLeafReader(reader).terms("f").intersect(automaton, null);
    for (BytesRef term = terms.next(); term != null; term = terms.next()) {
      found.add(term.utf8ToString());
    }
    return found;
  }
}
