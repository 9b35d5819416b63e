// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Writes log lines for tests. */
final class Logs {
  static final long START = Instant.parse("2025-03-04T10:00:00Z").toEpochMilli();

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

  private Logs() {}

  /** A line in the layout of Solr 9, {@code millis} after {@link #START}. */
  static String line(long millis, String context, String message) {
    return TIME.format(Instant.ofEpochMilli(START + millis))
        + " INFO  (qtp77-21) ["
        + context
        + "] o.a.s.c.S.Request webapp=/solr "
        + message
        + "\n";
  }

  static String search(long millis, String params) {
    return line(millis, " x:shop", "path=/select params={" + params + "} hits=2 status=0 QTime=3");
  }

  static String slow(String line) {
    return line.replace("INFO ", "WARN ").replace("S.Request ", "S.SlowRequest slow: ");
  }

  /** Searches for {@code prefix + i}, ten milliseconds apart. */
  static String searches(String prefix, int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(i -> search(10L * i, "q=" + prefix + i))
        .collect(Collectors.joining());
  }

  static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
