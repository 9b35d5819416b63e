// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.learnedcodec.postings.HotListBudget;
import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.BinaryPoint;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.util.IOUtils;

/**
 * Writes the archive that pins a format: a learned index, its twin in the stock codec, and the
 * profile. Run it once for each new format version, with the archive's path. With {@code
 * --learned-only} after the path it leaves out the other two, for the same format on another
 * Lucene. Never replace the archive of a released version.
 */
public final class FrozenIndex {
  static final String LEARNED = "learned";
  static final String STOCK = "stock";
  static final String PROFILE = "profile";
  static final int IDS = 3000;

  /** Terms without frequencies. */
  static final String TAG = "tag";

  /** Points of which a document may have two. */
  static final String SIZES = "sizes";

  /** Wide and popular enough to get range sets. */
  static final List<Query> WIDE_RANGES =
      List.of(
          LongPoint.newRangeQuery("time", 1000, Long.MAX_VALUE),
          IntPoint.newRangeQuery(SIZES, 0, 499));

  /** Over a window of a hot list, and over the fewest points that get range sets. */
  private static final int LARGE = 4300;

  private static final HotListBudget LISTS = new HotListBudget(10, 0);

  private FrozenIndex() {}

  public static void main(String[] args) throws IOException {
    Path work = Files.createTempDirectory("frozen");
    QueryProfile.Builder traffic = QueryProfile.builder();
    new RandomCorpus(1, IDS).queries(480).forEach(query -> traffic.add(query, 1));
    WIDE_RANGES.forEach(range -> traffic.addRequests(List.of(range), 400, 400));
    for (String tag : List.of("t0", "t40")) {
      traffic.addRequests(List.of(new TermQuery(new Term(TAG, tag))), 100, 100);
    }
    traffic.addRequests(List.of(new TermQuery(new Term("body", "5absent"))), 20, 20);
    QueryProfile profile = traffic.build();

    Codec stock = Codec.getDefault();
    LearnedFields someStock =
        new LearnedFields(f -> !f.equals("id"), f -> !f.equals("cube"), 1).withHotLists(LISTS);
    if (!List.of(args).contains("--learned-only")) {
      ProfileFile.write(work.resolve(PROFILE), profile);
      write(work.resolve(STOCK), stock, stock);
    }
    write(
        work.resolve(LEARNED),
        new LearnedCodec(
            stock,
            () -> profile,
            new LearnedFields(f -> true, f -> true, 5, LISTS, "cube"::equals)),
        new LearnedCodec(stock, () -> profile, someStock));

    try (FileSystem zip = FileSystems.newFileSystem(Path.of(args[0]), Map.of("create", "true"));
        Stream<Path> files = Files.walk(work).skip(1).sorted()) {
      for (Path file : files.toList()) {
        Files.copy(file, zip.getPath(work.relativize(file).toString()));
      }
    }
    IOUtils.rm(work);
  }

  /** A large segment of plain files with deletions, then a small compound one. */
  private static void write(Path path, Codec first, Codec second) throws IOException {
    RandomCorpus corpus = new RandomCorpus(2, IDS);
    try (Directory dir = FSDirectory.open(path, NoLockFactory.INSTANCE)) {
      addSegment(dir, first, false, corpus, LARGE);
      addSegment(dir, second, true, corpus, 300);
    }
  }

  private static void addSegment(
      Directory dir, Codec codec, boolean compound, RandomCorpus corpus, int docs)
      throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig(new StandardAnalyzer())
            .setCodec(codec)
            .setUseCompoundFile(compound)
            .setMergePolicy(NoMergePolicy.INSTANCE);
    try (IndexWriter writer = new IndexWriter(dir, config)) {
      for (int i = 0; i < docs; i++) {
        String id = corpus.id();
        Document doc = corpus.document(id);
        // These reach the encodings of doc ids in a row, doc ids as bits, and wide values.
        doc.add(new LongPoint("serial", i));
        doc.add(new IntPoint("flag", i % 3));
        if (i % 4 == 0) {
          doc.add(new BinaryPoint("address", "%016d".formatted(i * 7919L * i).getBytes(UTF_8)));
        }
        doc.add(new StringField(TAG, "t" + (i % 2 == 0 ? 0 : i / 2 % 50), Store.NO));
        doc.add(new IntPoint(SIZES, i * 7919 % 1000));
        if (i % 50 == 0) {
          doc.add(new IntPoint(SIZES, i % 499));
        }
        writer.updateDocument(new Term("id", id), doc);
      }
    }
  }
}
