// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several copies of the plugin under one Lucene, in class loaders arranged as Solr's are. */
class LaterCopiesTest {
  private final URLClassLoader lucene =
      new URLClassLoader(new URL[] {locationOf(Codec.class)}, ClassLoader.getPlatformClassLoader());

  @TempDir Path index;

  @AfterEach
  void close() throws IOException {
    lucene.close();
  }

  @Test
  void theLastCopyOfANodeReadsThoughTheEarlierOnesAreClosed() throws Exception {
    register(lucene).close();
    register(lucene).close();
    try (URLClassLoader last = register(lucene)) {
      assertReadBy(last);
    }
  }

  @Test
  void theLastCopyAlsoReplacesOneThatHasBeenUsed() throws Exception {
    try (URLClassLoader first = register(lucene)) {
      assertReadBy(first);
    }
    try (URLClassLoader last = register(lucene)) {
      assertReadBy(last);
    }
  }

  @Test
  void aCoresCopyDoesNotReplaceANodes() throws Exception {
    try (URLClassLoader withoutJar = new URLClassLoader(new URL[0], lucene);
        URLClassLoader node = register(lucene)) {
      register(withoutJar).close();
      assertReadBy(node);
    }
  }

  @Test
  void theFirstCoresCopyIsNotReplacedByAnotherCores() throws Exception {
    try (URLClassLoader withoutJar = new URLClassLoader(new URL[0], lucene);
        URLClassLoader firstCore = register(withoutJar)) {
      register(withoutJar).close();
      assertReadBy(firstCore);
    }
  }

  /** Loads a copy of the plugin, and has Lucene look for providers in it. */
  private URLClassLoader register(ClassLoader parent) throws ReflectiveOperationException {
    URLClassLoader copy = new URLClassLoader(new URL[] {locationOf(LearnedCodec.class)}, parent);
    call(PostingsFormat.class, "reloadPostingsFormats", ClassLoader.class, copy);
    call(Codec.class, "reloadCodecs", ClassLoader.class, copy);
    return copy;
  }

  private void assertReadBy(ClassLoader copy) throws Exception {
    try (Directory directory = FSDirectory.open(index)) {
      OtherLuceneProbe.write(directory, new LearnedCodec());
    }
    try (AutoCloseable directory =
            (AutoCloseable) call(FSDirectory.class, "open", Path.class, index);
        AutoCloseable reader =
            (AutoCloseable)
                call(DirectoryReader.class, "open", isolated(Directory.class), directory)) {
      Object leaf =
          ((List<?>) isolated(IndexReader.class).getMethod("leaves").invoke(reader)).get(0);
      Object segment = isolated(LeafReaderContext.class).getMethod("reader").invoke(leaf);
      Object terms =
          isolated(LeafReader.class).getMethod("terms", String.class).invoke(segment, "id");
      assertSame(copy, terms.getClass().getClassLoader());
    }
    assertEquals(
        true, copy.loadClass(LearnedCodec.class.getName()).getMethod("isRegistered").invoke(null));
  }

  private Object call(Class<?> owner, String staticMethod, Class<?> parameter, Object argument)
      throws ReflectiveOperationException {
    return isolated(owner).getMethod(staticMethod, parameter).invoke(null, argument);
  }

  private Class<?> isolated(Class<?> luceneClass) throws ClassNotFoundException {
    return lucene.loadClass(luceneClass.getName());
  }

  private static URL locationOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
