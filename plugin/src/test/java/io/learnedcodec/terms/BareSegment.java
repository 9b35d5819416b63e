// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.codec.Learned912PostingsFormat;
import io.learnedcodec.codec.ProfiledPostings;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.InfoStream;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.Version;

/**
 * Drives the postings format with no {@code IndexWriter} around it: none to buffer the terms, to
 * refuse long ones, or to tidy up after a failure. The segment's one document has every term.
 */
final class BareSegment {
  private final Directory directory;
  private final SegmentInfo info;
  private final LeafReader template;

  BareSegment(Directory directory) throws IOException {
    this.directory = directory;
    Codec codec = TestUtil.getDefaultCodec();
    info =
        new SegmentInfo(
            directory,
            Version.LATEST,
            Version.LATEST,
            "_0",
            1,
            false,
            false,
            codec,
            Map.of(),
            StringHelper.randomId(),
            Map.of(),
            null);
    // On the heap, so there is nothing to close.
    Directory heap = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(heap, new IndexWriterConfig().setCodec(codec))) {
      writer.addDocument(List.of(new StringField(TermsIndex.FIELD, "term", Field.Store.NO)));
    }
    template = DirectoryReader.open(heap).leaves().get(0).reader();
  }

  SegmentWriteState writeState() {
    return new SegmentWriteState(
        InfoStream.NO_OUTPUT, directory, info, template.getFieldInfos(), null, IOContext.DEFAULT);
  }

  void write(QueryProfile profile, int count, IntFunction<BytesRef> terms) throws IOException {
    try (FieldsConsumer consumer =
        new ProfiledPostings(fields -> profile, 1).fieldsConsumer(writeState())) {
      consumer.write(fields(count, terms), null);
    }
  }

  FieldsProducer open() throws IOException {
    FieldInfos fields = template.getFieldInfos();
    return new Learned912PostingsFormat()
        .fieldsProducer(new SegmentReadState(directory, info, fields, IOContext.DEFAULT));
  }

  /** Each term has the postings of the template's one term. */
  private Fields fields(int count, IntFunction<BytesRef> terms) throws IOException {
    Terms renamed =
        new FilterLeafReader.FilterTerms(template.terms(TermsIndex.FIELD)) {
          @Override
          public TermsEnum iterator() throws IOException {
            TermsEnum only = in.iterator();
            only.next();
            return new FilterLeafReader.FilterTermsEnum(only) {
              private int next;

              @Override
              public BytesRef next() {
                return next < count ? terms.apply(next++) : null;
              }
            };
          }
        };
    return new Fields() {
      @Override
      public Iterator<String> iterator() {
        return List.of(TermsIndex.FIELD).iterator();
      }

      @Override
      public Terms terms(String field) {
        return renamed;
      }

      @Override
      public int size() {
        return 1;
      }
    };
  }
}
