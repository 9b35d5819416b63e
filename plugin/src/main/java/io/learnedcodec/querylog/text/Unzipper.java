// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/**
 * Expands the gzip members of a stream and passes the rest through, so that {@code cat solr.log*}
 * works when only some of the files are compressed. {@code GZIPInputStream} would silently drop
 * whatever follows the last member, and does not say how much it has consumed.
 *
 * @lucene.internal
 */
public final class Unzipper extends InputStream {
  /**
   * The limit on expansion. Logs shrink 10 to 40 times, and one line repeated over and over about
   * 300 times.
   */
  private static final int MAX_RATIO = 200;

  /** The ratio is only enforced once this many bytes have been expanded. */
  private static final long UNCHECKED_BYTES = 32 << 20;

  // The flags of a member's header, from RFC 1952.
  private static final int HEADER_CRC = 2;
  private static final int EXTRA = 4;
  private static final int NAME = 8;
  private static final int COMMENT = 16;

  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private final Inflater inflater = new Inflater(true);
  private final CRC32 crc = new CRC32();
  private int position;
  private int limit;
  private boolean inMember;
  private boolean atLineStart = true;
  private boolean endedEarly;
  private long compressed;
  private long expanded;

  public Unzipper(InputStream in) {
    this.in = in;
  }

  /** Whether the input stopped in the middle of a member. */
  public boolean endedEarly() {
    return endedEarly;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] out, int offset, int length) throws IOException {
    int count = 0;
    while (count == 0 && length > 0) {
      if (endedEarly) {
        return -1;
      } else if (inMember) {
        count = inflate(out, offset, length);
      } else if (atLineStart && startsMember()) {
        skipHeader();
      } else {
        count = copy(out, offset, length);
      }
    }
    return count;
  }

  /** Frees the inflater, and leaves the stream underneath to its owner. */
  @Override
  public void close() {
    inflater.end();
  }

  private int copy(byte[] out, int offset, int length) throws IOException {
    if (!buffered(1)) {
      return -1;
    }
    int stop = position + Math.min(length, limit - position);
    int end = position + 1;
    while (end < stop && buffer[end] != 0x1f) {
      end++;
    }
    int count = end - position;
    System.arraycopy(buffer, position, out, offset, count);
    atLineStart = buffer[end - 1] == '\n';
    position = end;
    return count;
  }

  private boolean startsMember() throws IOException {
    return buffered(3)
        && buffer[position] == 0x1f
        && buffer[position + 1] == (byte) 0x8b
        && buffer[position + 2] == 8;
  }

  private void skipHeader() throws IOException {
    position += 3;
    long flags = littleEndian(1);
    littleEndian(6);
    for (long extra = (flags & EXTRA) == 0 ? 0 : littleEndian(2); extra > 0; extra--) {
      littleEndian(1);
    }
    for (int text : new int[] {NAME, COMMENT}) {
      boolean more = (flags & text) != 0;
      while (more) {
        more = littleEndian(1) != 0;
      }
    }
    littleEndian((flags & HEADER_CRC) == 0 ? 0 : 2);
    inflater.reset();
    crc.reset();
    inMember = true;
  }

  private int inflate(byte[] out, int offset, int length) throws IOException {
    boolean hasInput = buffered(1);
    int available = limit - position;
    inflater.setInput(buffer, position, available);
    int count;
    try {
      count = inflater.inflate(out, offset, length);
    } catch (DataFormatException e) {
      throw new ZipException("The gzip data is damaged: " + e.getMessage() + ".");
    }
    position = limit - inflater.getRemaining();
    compressed += available - inflater.getRemaining();
    expanded += count;
    if (expanded > UNCHECKED_BYTES && expanded > compressed * MAX_RATIO) {
      throw new ZipException(
          "The gzip data expands more than "
              + MAX_RATIO
              + " times, which is the limit. If it is a real log, send it uncompressed.");
    }
    crc.update(out, offset, count);
    if (inflater.finished()) {
      checkTrailer();
    } else if (count == 0 && !hasInput) {
      endedEarly = true;
    }
    return count;
  }

  private void checkTrailer() throws IOException {
    long expected = littleEndian(4);
    littleEndian(4);
    if (!endedEarly && expected != crc.getValue()) {
      throw new ZipException("The gzip data is damaged: its checksum does not match.");
    }
    inMember = false;
    atLineStart = true;
  }

  private long littleEndian(int bytes) throws IOException {
    if (!buffered(bytes)) {
      endedEarly = true;
      return 0;
    }
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value |= Byte.toUnsignedLong(buffer[position++]) << (8 * i);
    }
    return value;
  }

  private boolean buffered(int bytes) throws IOException {
    while (limit - position < bytes) {
      System.arraycopy(buffer, position, buffer, 0, limit - position);
      limit -= position;
      position = 0;
      int count = in.read(buffer, limit, buffer.length - limit);
      if (count < 0) {
        return false;
      }
      limit += count;
    }
    return true;
  }
}
