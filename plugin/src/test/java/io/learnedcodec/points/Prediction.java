// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import static io.learnedcodec.profile.KeyQueries.boxQuery;

import io.learnedcodec.profile.QueryProfile;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Ways to make up traffic for a field from the points that it really holds. */
enum Prediction {
  EMPTY {
    @Override
    void add(QueryProfile.Builder to, String field, int dims, List<byte[]> points, Random random) {}
  },

  /** Lookups, near misses and boxes, by Zipf's law. */
  SKEWED {
    @Override
    void add(QueryProfile.Builder to, String field, int dims, List<byte[]> points, Random random) {
      for (int rank = 1; rank <= 200; rank++) {
        byte[] point = points.get(random.nextInt(points.size())).clone();
        if (random.nextInt(4) == 0) {
          point[point.length - 1] ^= 1;
        }
        byte[] other = random.nextInt(3) == 0 ? points.get(random.nextInt(points.size())) : point;
        addSpan(to, field, dims, point, other, 1e4 / Math.pow(rank, 1.25));
      }
    }
  },

  /** What pulls a tree into a chain: halving weights in sorted order, and boxes in boxes. */
  HOSTILE {
    @Override
    void add(QueryProfile.Builder to, String field, int dims, List<byte[]> points, Random random) {
      List<byte[]> sorted = points.stream().sorted(Arrays::compareUnsigned).toList();
      int last = sorted.size() - 1;
      for (int i = 0; i <= Math.min(last, 60); i++) {
        addSpan(to, field, dims, sorted.get(i), sorted.get(i), Math.scalb(1e4, -i));
      }
      for (int i = 0; i <= Math.min(last / 2, 300); i++) {
        addSpan(to, field, dims, sorted.get(i), sorted.get(last - i), 1e4 * Math.pow(0.9, i));
      }
      byte[] least = new byte[sorted.get(0).length];
      byte[] greatest = least.clone();
      Arrays.fill(greatest, (byte) 0xFF);
      addSpan(to, field, dims, least, least, 5e3);
      addSpan(to, field, dims, greatest, greatest, 5e3);
      addSpan(to, field, dims, least, greatest, 5e3);
    }
  };

  /** Adds traffic for {@code points}, which hold the index dimensions only and are not empty. */
  abstract void add(
      QueryProfile.Builder to, String field, int dims, List<byte[]> points, Random random);

  /** The least box that holds two points, as its lower and upper corner. */
  static byte[][] span(int dims, byte[] a, byte[] b) {
    PointShape shape = new PointShape(dims, dims, a.length / dims);
    byte[][] box = {a.clone(), a.clone()};
    shape.extend(box[0], b, -1);
    shape.extend(box[1], b, 1);
    return box;
  }

  private static void addSpan(
      QueryProfile.Builder to, String field, int dims, byte[] a, byte[] b, double weight) {
    byte[][] box = span(dims, a, b);
    to.add(boxQuery(field, dims, box[0], box[1]), weight);
  }
}
