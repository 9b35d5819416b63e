// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.codec.ProfiledPostings;
import io.learnedcodec.profile.QueryProfile;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PayloadAttribute;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;

/** An open index of one segment, whose one field has exactly the given terms. */
final class TermsIndex implements Closeable {
  static final String FIELD = "field";

  private final DirectoryReader reader;

  TermsIndex(Directory directory, Codec codec, List<BytesRef> keys) throws IOException {
    this(directory, codec, keys, IndexOptions.DOCS, 0);
  }

  /** The seed decides the postings, and whether the segment is a compound file. */
  TermsIndex(Directory directory, Codec codec, List<BytesRef> keys, IndexOptions options, long seed)
      throws IOException {
    Random random = new Random(seed);
    FieldType type = new FieldType();
    type.setIndexOptions(options);
    IndexWriterConfig config =
        config(codec).setUseCompoundFile(random.nextBoolean()).setRAMBufferSizeMB(256);
    boolean payloads = random.nextBoolean();
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      // With this option of later Lucenes, a document may have a term only once.
      boolean once = options.name().equals("DOCS_AND_CUSTOM_FREQS");
      for (List<BytesRef> drawn : documents(keys, random)) {
        List<BytesRef> tokens = once ? drawn.stream().distinct().toList() : drawn;
        writer.addDocument(List.of(new Field(FIELD, new Tokens(tokens, payloads), type)));
      }
      writer.commit();
    }
    reader = DirectoryReader.open(directory);
  }

  static IndexWriterConfig config(Codec codec) {
    return new IndexWriterConfig()
        .setCodec(codec)
        .setCommitOnClose(false)
        .setMergeScheduler(new SerialMergeScheduler());
  }

  static Codec codec(QueryProfile profile, int minMarkerRequests) {
    return TestUtil.alwaysPostingsFormat(
        new ProfiledPostings(fields -> profile, minMarkerRequests));
  }

  /** Most terms occur once, some a few times, and a few fill whole blocks of postings. */
  private static List<List<BytesRef>> documents(List<BytesRef> keys, Random random) {
    List<List<BytesRef>> documents = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      documents.add(new ArrayList<>());
    }
    for (BytesRef key : keys) {
      int kind = key.length > 100 ? 999 : random.nextInt(1000);
      int occurrences = kind < 3 ? 400 : kind < 300 ? 2 + random.nextInt(5) : 1;
      for (int i = 0; i < occurrences; i++) {
        documents.get(random.nextInt(kind % 2 == 0 ? documents.size() : 3)).add(key);
      }
    }
    return documents;
  }

  Terms terms() throws IOException {
    return reader.leaves().get(0).reader().terms(FIELD);
  }

  TermsLayout layout() throws IOException {
    return TermsLayout.of(terms());
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private static final class Tokens extends TokenStream {
    private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
    private final OffsetAttribute offset = addAttribute(OffsetAttribute.class);
    private final PayloadAttribute payload = addAttribute(PayloadAttribute.class);
    private final List<BytesRef> tokens;
    private final boolean payloads;
    private int next;

    Tokens(List<BytesRef> tokens, boolean payloads) {
      this.tokens = tokens;
      this.payloads = payloads;
    }

    @Override
    public boolean incrementToken() {
      if (next == tokens.size()) {
        return false;
      }
      clearAttributes();
      term.setBytesRef(tokens.get(next));
      offset.setOffset(next, next + 2);
      payload.setPayload(payloads && next % 3 == 0 ? new BytesRef("p" + next) : null);
      next++;
      return true;
    }
  }
}
