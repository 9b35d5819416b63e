// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeScheduler;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;

public class LearnedMergePolicyTest extends LuceneTestCase {
  private final LearnedMergePolicy policy = new LearnedMergePolicy(new TieredMergePolicy());

  private static Directory stockSegments(int count) throws IOException {
    Directory dir = newDirectory();
    RandomCorpus corpus = new RandomCorpus(random().nextLong(), 100);
    Codec stock = TestUtil.getDefaultCodec();
    try (IndexWriter writer = new IndexWriter(dir, new IndexWriterConfig().setCodec(stock))) {
      for (int segment = 1; segment <= count; segment++) {
        for (int i = 0; i < segment; i++) {
          writer.addDocument(corpus.document(corpus.id()));
        }
        writer.flush();
      }
    }
    return dir;
  }

  private IndexWriter writer(Directory dir, MergeScheduler scheduler) throws IOException {
    return new IndexWriter(
        dir,
        new IndexWriterConfig()
            .setCodec(new LearnedCodec())
            .setMergePolicy(policy)
            .setMergeScheduler(scheduler));
  }

  private static List<String> describe(Directory dir) throws IOException {
    List<String> segments = new ArrayList<>();
    for (SegmentCommitInfo segment : SegmentInfos.readLatestCommit(dir)) {
      segments.add(
          segment.info.maxDoc() + (LearnedCodec.isLearned(segment.info) ? " learned" : " stock"));
    }
    return segments;
  }

  public void testRewritesTheNamedSegmentsInPlaceAndNoOthers() throws IOException {
    try (Directory dir = stockSegments(3)) {
      try (IndexWriter writer = writer(dir, new SerialMergeScheduler())) {
        policy.requestRewrite(List.of("_0", "_2", "_gone"));
        writer.maybeMerge();
        assertEquals(Set.of(), policy.pending());
      }
      assertEquals(List.of("1 learned", "2 stock", "3 learned"), describe(dir));
    }
  }

  public void testRewritesALoneSegmentThatAForcedMergeSkips() throws IOException {
    try (Directory dir = stockSegments(1)) {
      try (IndexWriter writer = writer(dir, new SerialMergeScheduler())) {
        policy.requestRewrite(List.of("_0"));
        writer.maybeMerge();
      }
      assertEquals(List.of("1 learned"), describe(dir));
    }
  }

  public void testHandsOutOneRewriteAtATimeAndStopsWhenCancelled() throws IOException {
    MergeScheduler cancelling =
        new SerialMergeScheduler() {
          @Override
          public synchronized void merge(MergeSource source, MergeTrigger trigger)
              throws IOException {
            MergePolicy.OneMerge first = source.getNextMerge();
            if (first != null) {
              assertFalse(source.hasPendingMerges());
              assertEquals(Set.of("_0", "_1"), policy.pending());
              policy.cancel();
              source.merge(first);
            }
          }
        };
    try (Directory dir = stockSegments(2)) {
      try (IndexWriter writer = writer(dir, cancelling)) {
        policy.requestRewrite(List.of("_0", "_1"));
        writer.maybeMerge();
      }
      assertEquals(List.of("1 learned", "2 stock"), describe(dir));
    }
  }

  public void testAQuestionFromOutsideTheWriterChangesNothing() throws IOException {
    try (Directory dir = stockSegments(1)) {
      try (IndexWriter writer = writer(dir, new SerialMergeScheduler())) {
        SegmentInfos committed = SegmentInfos.readLatestCommit(dir);
        policy.requestRewrite(List.of("_0"));
        assertNull(
            policy.findMerges(
                MergeTrigger.EXPLICIT,
                new SegmentInfos(committed.getIndexCreatedVersionMajor()),
                writer));
        assertEquals(Set.of("_0"), policy.pending());
        writer.maybeMerge();
      }
      assertEquals(List.of("1 learned"), describe(dir));
    }
  }

  public void testAnAbortedRewriteLeavesItsSegmentAndIsNotReported() throws IOException {
    AtomicInteger reported = new AtomicInteger();
    policy.afterEachRewrite(reported::incrementAndGet);
    MergeScheduler abortingTheSecond =
        new SerialMergeScheduler() {
          @Override
          public synchronized void merge(MergeSource source, MergeTrigger trigger)
              throws IOException {
            while (source.hasPendingMerges()) {
              if (reported.get() > 0) {
                policy.abort();
              }
              source.merge(source.getNextMerge());
            }
          }
        };
    try (Directory dir = stockSegments(3)) {
      try (IndexWriter writer = writer(dir, abortingTheSecond)) {
        policy.requestRewrite(List.of("_0", "_1", "_2"));
        writer.maybeMerge();
        assertFalse(policy.isRewriting());
      }
      assertEquals(1, reported.get());
      assertEquals(List.of("1 learned", "2 stock", "3 stock"), describe(dir));
    }
  }

  public void testASegmentThatAnotherMergeTookIsDone() throws IOException {
    try (Directory dir = stockSegments(3)) {
      try (IndexWriter writer = writer(dir, new SerialMergeScheduler())) {
        policy.requestRewrite(List.of("_1"));
        writer.forceMerge(1);
        assertEquals(Set.of(), policy.pending());
      }
      assertEquals(List.of("6 learned"), describe(dir));
    }
  }
}
