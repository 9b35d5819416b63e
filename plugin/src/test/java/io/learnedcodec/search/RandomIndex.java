// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.codec.LearnedCodec;
import io.learnedcodec.codec.LearnedFields;
import io.learnedcodec.postings.HotListBudget;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;

/** An index of a few windows whose words are skewed, clustered, repeated and stacked. */
final class RandomIndex {
  static final int WORDS = 60;

  /** With positions. The title is short, so that many scores tie. */
  static final List<String> TEXT_FIELDS = List.of("title", "body", "noNorms", "rare");

  static final String NO_FREQS = "noFreqs";

  /**
   * Some of these ids are in several documents and some in none. Later segments have higher ones.
   */
  static final int IDS = 30_000;

  private final Random random;
  private int written;

  private RandomIndex(Random random) {
    this.random = random;
  }

  static DirectoryReader build(Random random, Directory directory) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE);
    HotListBudget budget = new HotListBudget(new int[] {0, 3, 100}[random.nextInt(3)], 0);
    Codec stock = TestUtil.getDefaultCodec();
    config.setCodec(
        random.nextInt(4) == 0
            ? stock
            : new LearnedCodec(stock, QueryProfile::empty, LearnedFields.ALL.withHotLists(budget)));
    if (random.nextInt(4) == 0) {
      config.setIndexSort(new Sort(new SortField("number", SortField.Type.LONG)));
    }
    RandomIndex index = new RandomIndex(random);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      int[] sizes = {
        1, 64, 300, WindowBits.SIZE, WindowBits.SIZE + 1, 5000, 9000 + random.nextInt(4000)
      };
      for (int segment = random.nextInt(3); segment >= 0; segment--) {
        int size = sizes[segment == 0 ? sizes.length - 1 - random.nextInt(2) : random.nextInt(5)];
        for (int doc = 0; doc < size; doc++) {
          writer.addDocument(index.document(doc / 2000));
        }
        writer.flush();
      }
      if (random.nextBoolean()) {
        writer.deleteDocuments(new Term("body", word(random)));
      }
    }
    return DirectoryReader.open(directory);
  }

  static String word(Random random) {
    return "w" + (int) (Math.pow(WORDS + 1, random.nextDouble()) - 1);
  }

  static String id(int number) {
    return Integer.toString(IDS * 10 + number);
  }

  private Document document(int region) {
    Document doc = new Document();
    doc.add(new StringField("id", id(written++ + random.nextInt(50)), Field.Store.NO));
    doc.add(new Field("title", text(1 + random.nextInt(2), region), TextField.TYPE_NOT_STORED));
    int length = random.nextInt(500) == 0 ? 2000 : 1 + random.nextInt(12);
    doc.add(new Field("body", text(length, region), TextField.TYPE_NOT_STORED));
    FieldType noNorms = new FieldType(TextField.TYPE_NOT_STORED);
    noNorms.setOmitNorms(true);
    doc.add(new Field("noNorms", text(random.nextInt(4), region), noNorms));
    FieldType noFreqs = new FieldType(TextField.TYPE_NOT_STORED);
    noFreqs.setIndexOptions(IndexOptions.DOCS);
    doc.add(new Field(NO_FREQS, text(random.nextInt(4), region), noFreqs));
    if (random.nextInt(200) == 0) {
      doc.add(new Field("rare", text(3, region), TextField.TYPE_NOT_STORED));
    }
    if (random.nextInt(10) > 0) {
      int number = random.nextInt(25) - 4;
      doc.add(new NumericDocValuesField("number", number));
      doc.add(new LongPoint("number", number));
    }
    return doc;
  }

  /** Some words are missing from each region, so that their lists skip whole windows. */
  private TokenStream text(int length, int region) {
    List<String> words = new ArrayList<>();
    while (words.size() < length) {
      String word = word(random);
      if (word.length() == 2 || (word.hashCode() + region / 3) % 3 != 0) {
        words.add(word);
      }
    }
    return new Words(words, random.nextInt(20) == 0 ? random.nextInt(3) : 0);
  }

  private static final class Words extends TokenStream {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final PositionIncrementAttribute step = addAttribute(PositionIncrementAttribute.class);
    private final List<String> words;
    private final int copies;
    private int next;

    /** Each word is indexed once more at its position for each copy. */
    Words(List<String> words, int copies) {
      this.words = words;
      this.copies = copies;
    }

    @Override
    public boolean incrementToken() {
      if (next == words.size() * (copies + 1)) {
        return false;
      }
      clearAttributes();
      int word = next / (copies + 1);
      term.append(words.get(word));
      step.setPositionIncrement(next % (copies + 1) == 0 ? 1 : 0);
      // Every other word stays single, so that a phrase's words differ in frequency.
      next += word % 2 == 0 ? 1 : copies + 1;
      return true;
    }
  }
}
