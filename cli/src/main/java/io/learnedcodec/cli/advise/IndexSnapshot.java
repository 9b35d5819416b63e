// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.IOUtils;

/**
 * Lets several cores use one commit of an index as their own, without copying or changing it.
 *
 * <p>All files of the commit are opened at once and held open, so they stay readable if the Solr
 * that owns the index merges them away. Each core sees them through an {@link #overlay}, which puts
 * whatever the core writes into a folder of its own. Hard links would do the same, but only within
 * one file system, and often only for the owner of the files.
 */
final class IndexSnapshot implements Closeable {
  private final Directory source;
  private final Map<String, IndexInput> files = new HashMap<>();

  /** Opens the last commit in {@code index}. It takes no lock. */
  IndexSnapshot(Path index) throws IOException {
    source = FSDirectory.open(index, NoLockFactory.INSTANCE);
    try {
      // FindSegmentsFile tries again if a running Solr replaces the commit meanwhile.
      new SegmentInfos.FindSegmentsFile<SegmentInfos>(source) {
        @Override
        protected SegmentInfos doBody(String commit) throws IOException {
          return openFiles(SegmentInfos.readCommit(source, commit));
        }
      }.run();
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(this);
      throw e;
    }
  }

  private SegmentInfos openFiles(SegmentInfos commit) throws IOException {
    IOUtils.close(files.values());
    files.clear();
    for (String name : commit.files(true)) {
      files.put(name, source.openInput(name, IOContext.DEFAULT));
    }
    return commit;
  }

  /** Returns a directory that has this commit's files, and keeps new ones in {@code writable}. */
  Directory overlay(Directory writable) {
    return new Overlay(writable, files);
  }

  @Override
  public void close() throws IOException {
    List<Closeable> open = new ArrayList<>(files.values());
    open.add(source);
    IOUtils.close(open);
  }

  private static final class Overlay extends FilterDirectory {
    /** The files of the snapshot that this directory's user has not deleted. */
    private final Map<String, IndexInput> shared;

    Overlay(Directory writable, Map<String, IndexInput> files) {
      super(writable);
      this.shared = new ConcurrentHashMap<>(files);
    }

    @Override
    public String[] listAll() throws IOException {
      TreeSet<String> names = new TreeSet<>(shared.keySet());
      names.addAll(List.of(in.listAll()));
      return names.toArray(String[]::new);
    }

    @Override
    public long fileLength(String name) throws IOException {
      IndexInput file = shared.get(name);
      return file == null ? in.fileLength(name) : file.length();
    }

    @Override
    public IndexInput openInput(String name, IOContext context) throws IOException {
      IndexInput file = shared.get(name);
      return file == null ? in.openInput(name, context) : new SharedInput(file.clone());
    }

    @Override
    public void deleteFile(String name) throws IOException {
      if (shared.remove(name) == null) {
        in.deleteFile(name);
      }
    }

    @Override
    public void sync(Collection<String> names) throws IOException {
      in.sync(names.stream().filter(name -> !shared.containsKey(name)).toList());
    }
  }

  /**
   * A clone that ignores {@link #close}, because in Lucene 10 closing the clone of a very large
   * file breaks the original too. Its own clones and slices are not wrapped, so searches read at
   * the usual speed.
   */
  private static final class SharedInput extends FilterIndexInput {
    SharedInput(IndexInput clone) {
      super(clone.toString(), clone);
    }

    @Override
    public IndexInput clone() {
      return in.clone();
    }

    @Override
    public RandomAccessInput randomAccessSlice(long offset, long length) throws IOException {
      return in.randomAccessSlice(offset, length);
    }

    @Override
    public void close() {}
  }
}
