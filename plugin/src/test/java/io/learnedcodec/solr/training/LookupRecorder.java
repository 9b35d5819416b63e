// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.compat.TestApi;
import java.io.IOException;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.core.SolrCore;
import org.apache.solr.core.StandardIndexReaderFactory;

/** Opens a core's readers so that they note each term that is sought, as {@code field:term}. */
public final class LookupRecorder extends StandardIndexReaderFactory {
  private final Set<String> sought = Collections.synchronizedSet(new TreeSet<>());

  /** Returns the terms sought since the last call. */
  Set<String> drain() {
    Set<String> terms = new TreeSet<>(sought);
    sought.clear();
    return terms;
  }

  @Override
  public DirectoryReader newReader(Directory directory, SolrCore core) throws IOException {
    return new Segments(super.newReader(directory, core));
  }

  @Override
  public DirectoryReader newReader(IndexWriter writer, SolrCore core) throws IOException {
    return new Segments(super.newReader(writer, core));
  }

  private final class Segments extends FilterDirectoryReader {
    Segments(DirectoryReader in) throws IOException {
      super(
          in,
          new SubReaderWrapper() {
            @Override
            public LeafReader wrap(LeafReader reader) {
              return segment(reader);
            }
          });
    }

    @Override
    protected DirectoryReader doWrapDirectoryReader(DirectoryReader reader) throws IOException {
      return new Segments(reader);
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return in.getReaderCacheHelper();
    }
  }

  private LeafReader segment(LeafReader reader) {
    return new FilterLeafReader(reader) {
      @Override
      public Terms terms(String field) throws IOException {
        Terms terms = reader.terms(field);
        return terms == null
            ? null
            : new FilterTerms(terms) {
              @Override
              public TermsEnum iterator() throws IOException {
                return recording(field, terms.iterator());
              }
            };
      }

      @Override
      public CacheHelper getCoreCacheHelper() {
        return reader.getCoreCacheHelper();
      }

      @Override
      public CacheHelper getReaderCacheHelper() {
        return reader.getReaderCacheHelper();
      }
    };
  }

  private TermsEnum recording(String field, TermsEnum terms) {
    Consumer<BytesRef> note = term -> sought.add(field + ":" + term.utf8ToString());
    return new FilterLeafReader.FilterTermsEnum(TestApi.watchPreparedSeeks(terms, note)) {
      @Override
      public boolean seekExact(BytesRef term) throws IOException {
        note.accept(term);
        return terms.seekExact(term);
      }

      @Override
      public SeekStatus seekCeil(BytesRef term) throws IOException {
        note.accept(term);
        return terms.seekCeil(term);
      }
    };
  }
}
