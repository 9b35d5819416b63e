// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * Records which requests have been counted, so that a log can be sent again without counting them
 * twice. It holds hashes and no text, is immutable, and takes at most 2.5 MB. When it is full, it
 * drops what was sent longest ago.
 *
 * @param runs the stretches of lines that have been read, oldest first; see {@link LedgerMatcher}
 * @param marks the requests that another file may repeat, oldest first; see {@link Deduplicator}
 * @lucene.internal
 */
public record LogLedger(List<Run> runs, List<Mark> marks) {
  public static final LogLedger EMPTY = new LogLedger(List.of(), List.of());

  static final int MAX_RUNS = 1 << 15;
  static final int MAX_MARKS = 1 << 16;

  private static final int MAGIC = 0x4c4c4447;
  private static final int VERSION = 1;
  private static final int RUN_BYTES = 5 * Long.BYTES + Integer.BYTES;
  private static final int MARK_BYTES = Long.BYTES + 2 * Integer.BYTES;
  private static final int FRAME_BYTES = 5 * Integer.BYTES;

  /**
   * Consecutive requests of one log.
   *
   * @param head the fingerprint of the first
   * @param tail the fingerprint of the last
   * @param sum the sum of all their fingerprints
   */
  record Run(long head, long tail, long sum, int length, long fromMillis, long toMillis) {}

  /**
   * A request's key, the role of the line from which it was counted, and how often it was counted.
   */
  record Mark(long key, int role, int count) {}

  public LogLedger {
    runs = newest(runs, MAX_RUNS);
    marks = newest(marks, MAX_MARKS);
  }

  /** Returns the union of both ledgers. Merging the same ledger again changes nothing. */
  public LogLedger merge(LogLedger newer) {
    return new LogLedger(union(runs, newer.runs), union(marks, newer.marks));
  }

  /** Returns the ledger with a version and a checksum. */
  public byte[] toBytes() {
    ByteBuffer out =
        ByteBuffer.allocate(FRAME_BYTES + runs.size() * RUN_BYTES + marks.size() * MARK_BYTES);
    out.putInt(MAGIC).putInt(VERSION).putInt(runs.size()).putInt(marks.size());
    for (Run run : runs) {
      out.putLong(run.head).putLong(run.tail).putLong(run.sum).putInt(run.length);
      out.putLong(run.fromMillis).putLong(run.toMillis);
    }
    for (Mark mark : marks) {
      out.putLong(mark.key).putInt(mark.role).putInt(mark.count);
    }
    return out.putInt(checksum(out.array())).array();
  }

  /**
   * Reads what {@link #toBytes} wrote.
   *
   * @throws IOException if the bytes are cut, damaged or of another version
   */
  public static LogLedger fromBytes(byte[] bytes) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (bytes.length < FRAME_BYTES
        || in.getInt() != MAGIC
        || in.getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
      throw new IOException("The log ledger is cut or damaged");
    }
    int version = in.getInt();
    if (version != VERSION) {
      throw new IOException("The log ledger has version " + version + ", not " + VERSION);
    }
    long runCount = Integer.toUnsignedLong(in.getInt());
    long markCount = Integer.toUnsignedLong(in.getInt());
    if (FRAME_BYTES + runCount * RUN_BYTES + markCount * MARK_BYTES != bytes.length) {
      throw new IOException("The log ledger's size does not match its header");
    }
    List<Run> runs = new ArrayList<>();
    while (runs.size() < runCount) {
      runs.add(
          new Run(
              in.getLong(), in.getLong(), in.getLong(), in.getInt(), in.getLong(), in.getLong()));
    }
    List<Mark> marks = new ArrayList<>();
    while (marks.size() < markCount) {
      marks.add(new Mark(in.getLong(), in.getInt(), in.getInt()));
    }
    return new LogLedger(runs, marks);
  }

  /** Returns the union of two multisets. Duplicates matter, because equal lines make equal runs. */
  static <T> List<T> union(List<T> older, List<T> newer) {
    Map<T, Integer> copies = new HashMap<>();
    newer.forEach(element -> copies.merge(element, 1, Integer::sum));
    List<T> all = new ArrayList<>(older);
    all.removeIf(element -> copies.merge(element, -1, Integer::sum) >= 0);
    all.addAll(newer);
    return all;
  }

  private static <T> List<T> newest(List<T> all, int limit) {
    return List.copyOf(all.subList(Math.max(all.size() - limit, 0), all.size()));
  }

  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
