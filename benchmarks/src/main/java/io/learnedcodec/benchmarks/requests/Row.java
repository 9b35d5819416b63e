// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import io.learnedcodec.cli.replay.Request;
import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * A row of a benchmark's table: a stream of requests, whose first half trains and warms up, and
 * whose second half is timed.
 *
 * @param name its name for {@code --rows}
 * @param turn the number of requests that a client sends to one variant before the next has its
 *     turn
 * @param typical whether it stands for an application's traffic, and is not just a variation of
 *     another row
 */
public record Row(
    String name, String label, List<Request> stream, int clients, int turn, boolean typical) {
  /** Enough that a variant seldom finds in the CPU's caches what another has just read. */
  private static final int TURN = 8;

  public Row(String name, String label, List<Request> stream) {
    this(name, label, stream, 1, TURN, false);
  }

  public Row asTypical() {
    return new Row(name, label, stream, clients, turn, true);
  }

  public Row withClients(int count) {
    return new Row(name, label, stream, count, turn, typical);
  }

  public Row withTurn(int requests) {
    return new Row(name, label, stream, clients, requests, typical);
  }

  public List<Request> earlier() {
    return stream.subList(0, stream.size() / 2);
  }

  public List<Request> later() {
    return stream.subList(stream.size() / 2, stream.size());
  }

  /**
   * A stream whose requests are made when they are read, so that a row costs nothing until then.
   */
  public static List<Request> stream(int size, IntFunction<Request> request) {
    return new AbstractList<>() {
      @Override
      public Request get(int index) {
        return request.apply(index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  /** Takes each request from the next of the typical rows in turn. */
  public static List<Request> mix(List<Row> rows, Function<Row, List<Request>> half) {
    List<List<Request>> streams = rows.stream().filter(Row::typical).map(half).toList();
    int size = streams.stream().mapToInt(List::size).min().orElseThrow();
    return stream(size, i -> streams.get(i % streams.size()).get(i));
  }
}
