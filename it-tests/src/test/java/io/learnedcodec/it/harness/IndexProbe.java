// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import io.learnedcodec.points.PointsLayout;
import io.learnedcodec.terms.TermsLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** Answers a question of {@link IndexFiles}. It calls only what Lucene 9 and 10 have in common. */
public final class IndexProbe {
  /** Starts each line of the answer, among the JVM's and Lucene's own notices. */
  static final String MARK = "> ";

  public enum Question {
    /** The files that the last commit does not use. */
    STRAY_FILES,
    /** The values of the first segment's attributes. */
    ATTRIBUTES,
    /** The fields of the first segment that have learned terms or points. */
    LEARNED_FIELDS,
    /** Whether each segment's terms of {@code body} and points of {@code time} are up to date. */
    FORMATS_ARE_CURRENT
  }

  private IndexProbe() {}

  /** Takes the index folder and the question. */
  public static void main(String[] args) throws IOException {
    try (Directory index = FSDirectory.open(Path.of(args[0]))) {
      Collection<String> answer =
          switch (Question.valueOf(args[1])) {
            case STRAY_FILES -> strayFiles(index);
            case ATTRIBUTES ->
                SegmentInfos.readLatestCommit(index).info(0).info.getAttributes().values();
            case LEARNED_FIELDS -> learnedFields(index);
            case FORMATS_ARE_CURRENT -> formatsAreCurrent(index);
          };
      answer.forEach(item -> System.out.println(MARK + item));
    }
  }

  private static List<String> strayFiles(Directory index) throws IOException {
    List<String> files = new ArrayList<>(List.of(index.listAll()));
    files.remove(IndexWriter.WRITE_LOCK_NAME);
    for (String used : SegmentInfos.readLatestCommit(index).files(true)) {
      if (!files.remove(used)) {
        throw new IOException("the last commit lacks " + used);
      }
    }
    return files;
  }

  private static List<String> learnedFields(Directory index) throws IOException {
    List<String> learned = new ArrayList<>();
    try (DirectoryReader reader = DirectoryReader.open(index)) {
      LeafReader segment = reader.leaves().get(0).reader();
      for (FieldInfo field : segment.getFieldInfos()) {
        Terms terms = segment.terms(field.name);
        PointValues points = segment.getPointValues(field.name);
        if ((terms != null && TermsLayout.of(terms) != null)
            || (points != null && PointsLayout.of(points) != null)) {
          learned.add(field.name);
        }
      }
    }
    return learned;
  }

  private static List<String> formatsAreCurrent(Directory index) throws IOException {
    List<Boolean> current = new ArrayList<>();
    try (DirectoryReader reader = DirectoryReader.open(index)) {
      for (LeafReaderContext segment : reader.leaves()) {
        current.add(TermsLayout.of(segment.reader().terms("body")).isCurrentFormat());
        current.add(PointsLayout.of(segment.reader().getPointValues("time")).isCurrentFormat());
      }
    }
    return current.stream().map(String::valueOf).toList();
  }
}
