// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Detects a file's encoding from its first bytes, and decodes the lines of a file that does not
 * declare one.
 *
 * @lucene.internal
 */
public final class Encodings {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int PROBE_BYTES = 512;

  /** Four non-ASCII bytes in a row mean another script, such as Cyrillic or Japanese. */
  private static final Pattern NOT_WESTERN = Pattern.compile("\\P{ASCII}{4}|\ufffd");

  private static final Map<String, String> SIGNATURES =
      Map.of(
          "PK\3\4", "a zip archive or a workbook. Unpack it, or save the sheet as CSV",
          "\320\317\21\340", "an Excel workbook. Save the sheet as CSV",
          "\50\265\57\375", "compressed with zstd. Pipe it through zstdcat",
          "\3757zXZ", "compressed with xz. Pipe it through xzcat",
          "BZh91AY", "compressed with bzip2. Pipe it through bzcat",
          "\37\213\10", "compressed with gzip twice. Pipe it through zcat",
          "%PDF-", "a PDF. Export the queries as CSV");

  private Encodings() {}

  /**
   * Converts the stream to UTF-8 if its encoding is detected or given, and otherwise leaves it
   * alone.
   *
   * @throws UnsupportedEncodingException if it is an archive or a document, with a message that is
   *     safe to print
   */
  public static InputStream toUtf8(InputStream raw, @Nullable Charset given) throws IOException {
    InputStream in = new BufferedInputStream(raw, PROBE_BYTES);
    in.mark(PROBE_BYTES);
    String start = new String(in.readNBytes(PROBE_BYTES), ISO_8859_1);
    in.reset();
    refuseOtherFormats(start);
    Charset marked = fromByteOrderMark(start);
    Charset charset = marked != null ? marked : given != null ? given : unmarkedUtf16(start);
    if (charset == null || charset.equals(UTF_8)) {
      return in;
    }
    return ReaderInputStream.builder()
        .setReader(new InputStreamReader(in, charset))
        .setCharset(UTF_8)
        .get();
  }

  /** Returns the text, or null if the bytes are not UTF-8. */
  public static @Nullable String utf8(byte[] bytes, int offset, int length) {
    String text = new String(bytes, offset, length, UTF_8);
    if (text.indexOf('\ufffd') < 0) {
      return text;
    }
    byte[] again = text.getBytes(UTF_8);
    return Arrays.equals(again, 0, again.length, bytes, offset, offset + length) ? text : null;
  }

  /** Returns the text if it is UTF-8 but for a few stray bytes, which it replaces; else null. */
  public static @Nullable String mostlyUtf8(byte[] bytes, int offset, int length) {
    String text = new String(bytes, offset, length, UTF_8);
    long stray = text.chars().filter(c -> c == '\ufffd').count();
    return text.chars().filter(c -> c >= 0x80).count() > 3 * stray ? text : null;
  }

  public static String windows1252(byte[] bytes, int offset, int length) {
    return new String(bytes, offset, length, WINDOWS_1252);
  }

  /** Whether text decoded as Windows-1252 could have been written in it. */
  public static boolean isWestern(String text) {
    return !NOT_WESTERN.matcher(text).find();
  }

  private static void refuseOtherFormats(String start) throws UnsupportedEncodingException {
    for (Map.Entry<String, String> signature : SIGNATURES.entrySet()) {
      if (start.startsWith(signature.getKey())) {
        throw new UnsupportedEncodingException("The input is " + signature.getValue() + ".");
      }
    }
    if (start.startsWith("ustar", 257)) {
      throw new UnsupportedEncodingException("The input is a tar archive. Unpack it first.");
    }
  }

  private static @Nullable Charset fromByteOrderMark(String start) {
    if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32");
    } else if (start.startsWith("\377\376")) {
      return UTF_16LE;
    } else if (start.startsWith("\376\377")) {
      return UTF_16BE;
    }
    return start.startsWith("\357\273\277") ? UTF_8 : null;
  }

  /** In UTF-16, every ASCII character has a zero byte, always on the same side. */
  private static @Nullable Charset unmarkedUtf16(String start) {
    int[] zeros = new int[2];
    for (int i = 0; i < start.length(); i++) {
      zeros[i & 1] += start.charAt(i) == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most * 8 <= start.length() || Math.min(zeros[0], zeros[1]) * 8 > most) {
      return null;
    }
    return zeros[0] == most ? UTF_16BE : UTF_16LE;
  }
}
