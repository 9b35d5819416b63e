// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.BytesRef;

/**
 * Fills a {@link DataFolder}. Documents are indexed once, by the stock codec, and every other
 * variant is a segment-for-segment rewrite of that index.
 */
final class IndexBuilder {
  /** The files of a segment that are not part of its term dictionary. */
  private static final Set<String> OTHER_EXTENSIONS =
      Set.of("si", "fnm", "fdt", "fdx", "fdm", "nvd", "nvm", "doc", "pos", "pay", "psm", "lhl");

  private IndexBuilder() {}

  /** A writer that merges only when told to, in the caller's thread, and never into one file. */
  static IndexWriterConfig config(Codec codec) {
    TieredMergePolicy onlyForced = new TieredMergePolicy();
    onlyForced.setSegmentsPerTier(1000);
    onlyForced.setNoCFSRatio(0);
    return new IndexWriterConfig()
        .setCodec(codec)
        .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
        .setUseCompoundFile(false)
        .setCommitOnClose(false)
        .setMergePolicy(onlyForced)
        .setMergeScheduler(new SerialMergeScheduler());
  }

  /** Writes the stock index, both profiles and, last of all, the requests to time. */
  static void writeBase(Dataset dataset, int segments, DataFolder data) throws IOException {
    List<String> documents = dataset.documents();
    IndexWriterConfig config =
        config(Variant.STOCK.codec(data))
            .setMaxBufferedDocs(Math.max(2, (documents.size() + segments - 1) / segments))
            .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH);
    try (Directory directory = new MMapDirectory(data.index(Variant.STOCK));
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (String document : documents) {
        writer.addDocument(
            List.of(
                dataset.isText()
                    ? new TextField(Dataset.FIELD, document, Field.Store.NO)
                    : new StringField(Dataset.FIELD, document, Field.Store.NO)));
      }
      writer.forceMerge(segments);
      writer.commit();
      ProfileFile.write(data.wrongProfile(), train(wrongRequests(dataset, directory)));
    }
    ProfileFile.write(data.learnedProfile(), train(dataset.trainingRequests()));
    Files.write(
        data.timedRequests(),
        dataset.timedRequests().stream().map(terms -> String.join("\t", terms)).toList());
  }

  private static QueryProfile train(List<List<String>> requests) {
    QueryProfile.Builder profile = QueryProfile.builder();
    requests.forEach(terms -> profile.add(Searches.allOf(terms), 1));
    return profile.build();
  }

  /** The training requests, with each term swapped for one in the index that is never timed. */
  private static List<List<String>> wrongRequests(Dataset dataset, Directory directory)
      throws IOException {
    Set<String> timed = new HashSet<>();
    dataset.timedRequests().forEach(timed::addAll);
    List<String> unasked = new ArrayList<>();
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      TermsEnum terms = MultiTerms.getTerms(reader, Dataset.FIELD).iterator();
      for (BytesRef term = terms.next(); term != null; term = terms.next()) {
        unasked.add(term.utf8ToString());
      }
    }
    unasked.removeIf(timed::contains);
    if (unasked.isEmpty()) {
      return List.of();
    }
    Collections.shuffle(unasked, new Random(0));
    Map<String, String> swaps = new HashMap<>();
    for (List<String> request : dataset.trainingRequests()) {
      request.forEach(term -> swaps.putIfAbsent(term, unasked.get(swaps.size() % unasked.size())));
    }
    return dataset.trainingRequests().stream()
        .map(terms -> terms.stream().map(term -> swaps.getOrDefault(term, term)).toList())
        .toList();
  }

  static boolean exists(DataFolder data, Variant variant) throws IOException {
    try (Directory directory = new MMapDirectory(data.index(variant))) {
      return DirectoryReader.indexExists(directory);
    }
  }

  static void rewrite(DataFolder data, Variant variant) throws IOException {
    try (Directory stock = new MMapDirectory(data.index(Variant.STOCK));
        DirectoryReader reader = DirectoryReader.open(stock);
        Directory directory = new MMapDirectory(data.index(variant));
        IndexWriter writer = new IndexWriter(directory, config(variant.codec(data)))) {
      for (LeafReaderContext leaf : reader.leaves()) {
        writer.addIndexes((CodecReader) leaf.reader());
      }
      writer.commit();
    }
  }

  static long dictionaryBytes(DataFolder data, Variant variant) throws IOException {
    long bytes = 0;
    try (Directory directory = new MMapDirectory(data.index(variant))) {
      for (String file : SegmentInfos.readLatestCommit(directory).files(false)) {
        if (!OTHER_EXTENSIONS.contains(file.substring(file.lastIndexOf('.') + 1))) {
          bytes += directory.fileLength(file);
        }
      }
    }
    return bytes;
  }
}
