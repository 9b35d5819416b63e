// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.points;

import io.learnedcodec.cli.data.WeightedSampler;
import io.learnedcodec.profile.QueryProfile;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.search.Query;

/**
 * A workload's requests in three parts. A request that recurs is the same array each time.
 *
 * @param training the first half of the stream
 * @param timed the second half
 * @param wrong as many requests, from the half of the pool that the stream asks for least
 */
record Streams(List<long[]> training, List<long[]> timed, List<long[]> wrong) {
  static Streams draw(Requests requests, int half) {
    Random random = new Random(9);
    List<long[]> pool = requests.pool();
    int[] stream = requests.stream().apply(random).limit(2L * half).toArray();
    int[] asked = new int[pool.size()];
    Arrays.stream(stream).forEach(request -> asked[request]++);
    int[] tieBreak = random.ints(pool.size()).toArray();
    List<long[]> unpopular =
        IntStream.range(0, pool.size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(i -> asked[i]).thenComparingInt(i -> tieBreak[i]))
            .limit((pool.size() + 1) / 2)
            .map(pool::get)
            .toList();
    WeightedSampler misled = WeightedSampler.zipf(unpopular.size(), 1.01);
    return new Streams(
        Arrays.stream(stream, 0, half).mapToObj(pool::get).toList(),
        Arrays.stream(stream, half, 2 * half).mapToObj(pool::get).toList(),
        IntStream.range(0, half).mapToObj(i -> unpopular.get(misled.next(random))).toList());
  }

  static Query[] queries(Workload workload, List<long[]> requests) {
    IdentityHashMap<long[], Query> made = new IdentityHashMap<>();
    return requests.stream()
        .map(request -> made.computeIfAbsent(request, workload::query))
        .toArray(Query[]::new);
  }

  static QueryProfile train(Workload workload, List<long[]> requests) {
    QueryProfile.Builder profile = QueryProfile.builder();
    for (Query query : queries(workload, requests)) {
      profile.add(query, 1);
    }
    return profile.build();
  }

  /** Stores requests for a forked JVM. */
  static void write(Path file, List<long[]> requests) throws IOException {
    try (ObjectOutputStream out =
        new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      out.writeObject(requests.toArray(long[][]::new));
    }
  }

  static List<long[]> read(Path file) throws IOException {
    try (ObjectInputStream in =
        new ObjectInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      return List.of((long[][]) in.readObject());
    } catch (ClassNotFoundException e) {
      throw new IOException(file + " does not hold requests", e);
    }
  }
}
