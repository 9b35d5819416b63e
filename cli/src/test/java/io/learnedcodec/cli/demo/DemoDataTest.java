// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.demo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.data.Doc;
import io.learnedcodec.cli.data.Passages;
import io.learnedcodec.cli.data.Place;
import io.learnedcodec.cli.data.Queries;
import io.learnedcodec.config.ConfigSet;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.core.SolrConfig;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.IndexSchemaFactory;
import org.apache.solr.update.DocumentBuilder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DemoDataTest {
  private final Progress progress = new Progress(new PrintWriter(Writer.nullWriter()));
  private List<Doc> passages;

  @BeforeAll
  void cutPassages() throws IOException {
    passages = new Passages(1200);
  }

  private static Corpus corpusOf(List<Doc> docs) {
    Random random = new Random(1);
    return new Corpus(docs, Place.generate(100, random), random);
  }

  @Test
  void theIndexHasTheFieldsTermsAndBoundsThatSolrWouldWrite(@TempDir Path core) throws IOException {
    Corpus corpus = corpusOf(passages);
    ConfigSet.writeStock(core.resolve("conf"));
    IndexSchema schema =
        IndexSchemaFactory.buildIndexSchema("schema.xml", new SolrConfig(core, "solrconfig.xml"));
    StockIndex.write(corpus, core.resolve("index"), progress);

    try (Directory ours = FSDirectory.open(core.resolve("index"));
        Directory solrs = new ByteBuffersDirectory();
        IndexWriter writer =
            new IndexWriter(solrs, new IndexWriterConfig(schema.getIndexAnalyzer()))) {
      for (int i = 0; i < corpus.size(); i++) {
        SolrInputDocument doc = new SolrInputDocument();
        corpus.fields(i).forEach(doc::setField);
        writer.addDocument(DocumentBuilder.toDocument(doc, schema));
      }
      try (DirectoryReader expected = DirectoryReader.open(writer);
          DirectoryReader actual = DirectoryReader.open(ours)) {
        assertEquals(corpus.size(), actual.numDocs());
        assertEquals(describe(expected), describe(actual));
      }
    }
  }

  private static Map<String, List<Object>> describe(IndexReader index) throws IOException {
    Map<String, List<Object>> fields = new TreeMap<>();
    for (FieldInfo field : FieldInfos.getMergedFieldInfos(index)) {
      List<Object> facts =
          new ArrayList<>(
              List.of(
                  field.getIndexOptions(),
                  field.hasNorms(),
                  field.getDocValuesType(),
                  Arrays.toString(PointValues.getMinPackedValue(index, field.name)),
                  Arrays.toString(PointValues.getMaxPackedValue(index, field.name))));
      Terms terms = MultiTerms.getTerms(index, field.name);
      for (TermsEnum term = terms == null ? TermsEnum.EMPTY : terms.iterator();
          term.next() != null; ) {
        facts.add(term.term().utf8ToString() + " " + term.docFreq());
      }
      fields.put(field.name, facts);
    }
    return fields;
  }

  @Test
  void anIdThatLuceneCannotHoldIsNamed(@TempDir Path index) {
    Corpus corpus = corpusOf(List.of(new Doc("x".repeat(40_000), "a", "b")));
    CliException refusal =
        assertThrows(CliException.class, () -> StockIndex.write(corpus, index, progress));
    assertTrue(refusal.getMessage().contains("the id 'xxx"), refusal.getMessage());
  }

  @Test
  void aQuoteHasCommonWordsOnlyInside() {
    Set<String> common = Queries.commonWords(passages);
    assertTrue(common.containsAll(List.of("the", "of", "and")), common::toString);
    List<String> quotes = Queries.quote(passages, common, 500, new Random(1));
    for (String quote : quotes) {
      String[] words = quote.split(" ", -1);
      assertFalse(common.contains(words[0]) || common.contains(words[words.length - 1]), quote);
    }
    assertTrue(quotes.stream().anyMatch(quote -> quote.contains(" of ")));
  }

  @Test
  void aTextOfCommonWordsAloneIsStillQuoted() {
    List<Doc> docs = List.of(new Doc("1", "", "same"));
    assertEquals(
        List.of("same", "same"), Queries.quote(docs, Queries.commonWords(docs), 2, new Random(1)));
  }

  @Test
  void noSlidingRangeComesTwice() {
    Searches searches = new Searches(corpusOf(passages), new Random(1));
    assertEquals(
        500,
        Stream.generate(searches::recentYears)
            .limit(500)
            .map(request -> request.params().get("fq"))
            .distinct()
            .count());
  }
}
