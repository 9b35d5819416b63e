// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** Runs beside another Lucene, and prints how each use ends. Takes a learned index's folder. */
final class OtherLuceneProbe {
  private OtherLuceneProbe() {}

  public static void main(String[] args) {
    print("stock", () -> writeAndCount(Codec.getDefault()));
    print("read", () -> count(FSDirectory.open(Path.of(args[0]))));
    print("write", () -> writeAndCount(new LearnedCodec(() -> QueryProfile.empty())));
    print("writeByName", () -> writeAndCount(Codec.forName("Learned912")));
    print("postings", () -> PostingsFormat.forName("Learned912").fieldsProducer(null));
    print("stockAgain", () -> writeAndCount(Codec.getDefault()));
  }

  private static void print(String use, Callable<Object> action) {
    try {
      System.out.println(use + "=" + action.call());
    } catch (Exception | LinkageError e) {
      System.out.println(use + "=" + e);
    }
  }

  private static int writeAndCount(Codec codec) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    write(directory, codec);
    return count(directory);
  }

  static void write(Directory directory, Codec codec) throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(codec))) {
      writer.addDocument(List.of(new StringField("id", "1", Field.Store.NO)));
    }
  }

  private static int count(Directory directory) throws IOException {
    try (directory;
        DirectoryReader reader = DirectoryReader.open(directory)) {
      return reader.docFreq(new Term("id", "1"));
    }
  }
}
