// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.primitives.Longs;
import io.learnedcodec.cli.data.WeightedSampler;
import io.learnedcodec.profile.PointTraffic;
import io.learnedcodec.profile.TermTraffic;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * Lookups of one field's keys in every segment, with no Solr and no query around them: the part of
 * a search that the codec changes. One request is a batch of keys, as one alone is too quick to
 * time.
 */
public final class Lookups implements Target<Variant, List<BytesRef>> {
  /** The keys in a request. */
  public static final int BATCH = 64;

  private static final int KEYS = 1024 * BATCH;

  /** Looks a key up in one segment, and returns a number that sums up what it found. */
  private interface Finder {
    long find(BytesRef key) throws IOException;
  }

  private final String kind;
  private final ListMultimap<Variant, Finder> finders = ArrayListMultimap.create();

  private Lookups(String kind) {
    this.kind = kind;
  }

  /** Seeks each term with a new enum, as a term query does. */
  public static Lookups ofTerms(Copies copies, String field) throws IOException {
    Lookups lookups = new Lookups("term in " + field);
    for (Variant variant : Variant.values()) {
      for (LeafReader segment : copies.segments(variant)) {
        Terms terms = segment.terms(field);
        if (terms != null) {
          lookups.finders.get(variant).add(key -> docFreq(terms, key));
        }
      }
    }
    return lookups;
  }

  private static long docFreq(Terms terms, BytesRef term) throws IOException {
    TermsEnum cursor = terms.iterator();
    return cursor.seekExact(term) ? cursor.docFreq() : 0;
  }

  /**
   * Collects the documents at each point, in the segments whose points have the traffic's shape.
   */
  public static Lookups ofPoints(Copies copies, String field, PointTraffic traffic)
      throws IOException {
    Lookups lookups = new Lookups("exact point in " + field);
    for (Variant variant : Variant.values()) {
      for (LeafReader segment : copies.segments(variant)) {
        PointValues points = segment.getPointValues(field);
        if (points != null
            && traffic.fits(points.getNumIndexDimensions(), points.getBytesPerDimension())) {
          lookups.finders.get(variant).add(key -> ExactPointVisitor.sumDocs(points, key.bytes));
        }
      }
    }
    return lookups;
  }

  /** Requests whose terms are drawn as often as the traffic asks for them. */
  public static List<List<BytesRef>> draw(TermTraffic traffic) {
    return draw(
        IntStream.range(0, traffic.size()).mapToDouble(traffic::weight).toArray(),
        i -> BytesRef.deepCopyOf(traffic.term(i)));
  }

  /** The same for the traffic's exact points. Empty if it asks for ranges only. */
  public static List<List<BytesRef>> draw(PointTraffic traffic) {
    int[] exact = IntStream.range(0, traffic.size()).filter(traffic::isExact).toArray();
    return draw(
        IntStream.of(exact).mapToDouble(traffic::weight).toArray(),
        i -> new BytesRef(traffic.lower(exact[i])));
  }

  private static List<List<BytesRef>> draw(double[] weights, IntFunction<BytesRef> key) {
    if (weights.length == 0) {
      return List.of();
    }
    WeightedSampler sampler = new WeightedSampler(weights);
    Random random = new Random(1);
    return Lists.partition(
        Stream.generate(() -> key.apply(sampler.next(random))).limit(KEYS).toList(), BATCH);
  }

  @Override
  public List<Variant> variants() {
    return List.of(Variant.values());
  }

  @Override
  public Answer send(Variant variant, List<BytesRef> keys) throws IOException {
    List<Finder> segments = finders.get(variant);
    long digest = 0;
    for (BytesRef key : keys) {
      for (Finder segment : segments) {
        digest = 31 * digest + segment.find(key);
      }
    }
    return Answer.of(Longs.toByteArray(digest));
  }

  @Override
  public String kind(List<BytesRef> keys) {
    return kind;
  }

  @Override
  public void clearCaches() {}
}
