// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FileTypeHint;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOBooleanSupplier;

public class PreparedSeekTest extends LuceneTestCase {
  private static final int TERMS = 2000;

  private final Map<String, IOContext> contexts = new HashMap<>();
  private final List<Long> prefetched = new ArrayList<>();
  private final List<Long> read = new ArrayList<>();

  public void testTheFirstStepPrefetchesTheBlockThatTheSecondReads() throws IOException {
    try (Directory directory = new Watched();
        FieldsProducer fields = writeAndOpen(directory)) {
      for (int i = 1; i < TERMS; i++) {
        read.clear();
        prefetched.clear();
        IOBooleanSupplier rest =
            fields.terms(TermsIndex.FIELD).iterator().prepareSeekExact(term(2 * i));
        assertEquals(List.of(), read);
        assertTrue(rest.get());
        assertEquals(read.subList(0, 1), prefetched);
      }
    }
  }

  public void testMostAbsentTermsNeedNoSecondStep() throws IOException {
    try (Directory directory = new Watched();
        FieldsProducer fields = writeAndOpen(directory)) {
      int passed = 0;
      for (int i = 0; i < TERMS; i++) {
        IOBooleanSupplier rest =
            fields.terms(TermsIndex.FIELD).iterator().prepareSeekExact(term(2 * i + 1));
        if (rest != null) {
          assertFalse(rest.get());
          passed++;
        }
      }
      assertTrue(passed + " passed the filter", passed < TERMS / 20);
      assertTrue(prefetched.size() <= passed);
    }
  }

  public void testTheFilesAreOpenedWithTheHintsOfBlockTree() throws IOException {
    try (Directory directory = new Watched()) {
      writeAndOpen(directory).close();
    }
    assertEquals(Set.of(FileTypeHint.INDEX), contexts.get("_0.lti").hints());
    assertEquals(Set.of(FileTypeHint.DATA), contexts.get("_0.ltb").hints());
  }

  public void testASharedMappingRefusesBothStepsOnceClosed() throws IOException {
    try (Directory directory = new MMapDirectory(createTempDir())) {
      FieldsProducer fields = writeAndOpen(directory);
      Terms terms = fields.terms(TermsIndex.FIELD);
      IOBooleanSupplier rest = terms.iterator().prepareSeekExact(term(10));
      fields.close();
      expectThrows(AlreadyClosedException.class, rest::get);
      expectThrows(AlreadyClosedException.class, () -> terms.iterator().prepareSeekExact(term(10)));
    }
  }

  private static FieldsProducer writeAndOpen(Directory directory) throws IOException {
    BareSegment segment = new BareSegment(directory);
    segment.write(QueryProfile.builder().build(), TERMS, i -> term(2 * i));
    return segment.open();
  }

  /** So short that the lanes need no block to tell two apart. */
  private static BytesRef term(int number) {
    return new BytesRef(Integer.toString(10_000 + number));
  }

  private final class Watched extends FilterDirectory {
    Watched() {
      super(new ByteBuffersDirectory());
    }

    @Override
    public IndexInput openInput(String name, IOContext context) throws IOException {
      contexts.put(name, context);
      IndexInput file = in.openInput(name, context);
      return name.endsWith(".ltb") ? new WatchedInput(file) : file;
    }
  }

  private final class WatchedInput extends FilterIndexInput {
    WatchedInput(IndexInput in) {
      super("watched", in);
    }

    @Override
    public void seek(long position) throws IOException {
      read.add(position);
      in.seek(position);
    }

    @Override
    public void prefetch(long position, long length) {
      prefetched.add(position);
    }

    @Override
    public IndexInput slice(String description, long offset, long length) throws IOException {
      return new WatchedInput(in.slice(description, offset, length));
    }

    @Override
    public IndexInput clone() {
      return new WatchedInput(in.clone());
    }
  }
}
