// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.querylog.LogLedger;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.ByteBuffersIndexOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;

/**
 * One version of a profile, as it is stored and as replicas send it to each other. The ledger of
 * the logs that it has counted is part of it, so that the two cannot get out of step.
 *
 * <pre>
 * File = Header, Epoch, Edition, Revision (longs), Ledger, Profile (each a length and bytes), Footer
 * </pre>
 */
record StampedProfile(Stamp stamp, QueryProfile profile, LogLedger ledger) {
  static final StampedProfile NONE = unstamped(QueryProfile.empty(), LogLedger.EMPTY);

  private static final String NAME = "LearnedCoreProfile";
  private static final int VERSION_START = 1;
  private static final int VERSION_CURRENT = VERSION_START;

  /** A change that has yet to be made. */
  static StampedProfile unstamped(QueryProfile profile, LogLedger ledger) {
    return new StampedProfile(Stamp.NONE, profile, ledger);
  }

  byte[] toBytes() throws IOException {
    ByteBuffersDataOutput buffer = new ByteBuffersDataOutput();
    try (IndexOutput out = new ByteBuffersIndexOutput(buffer, NAME, NAME)) {
      CodecUtil.writeHeader(out, NAME, VERSION_CURRENT);
      for (long part : stamp.toList()) {
        out.writeLong(part);
      }
      for (byte[] section : List.of(ledger.toBytes(), ProfileFile.toBytes(profile))) {
        out.writeVInt(section.length);
        out.writeBytes(section, section.length);
      }
      CodecUtil.writeFooter(out);
    }
    return buffer.toArrayCopy();
  }

  static StampedProfile fromBytes(byte[] bytes) throws IOException {
    try (IndexInput in =
        new ByteBuffersIndexInput(
            new ByteBuffersDataInput(List.of(ByteBuffer.wrap(bytes))), "stored profile")) {
      CodecUtil.checksumEntireFile(in);
      CodecUtil.checkHeader(in, NAME, VERSION_START, VERSION_CURRENT);
      Stamp stamp = new Stamp(in.readLong(), in.readLong(), in.readLong());
      LogLedger ledger = LogLedger.fromBytes(readSection(in));
      return new StampedProfile(stamp, ProfileFile.fromBytes(readSection(in)), ledger);
    }
  }

  private static byte[] readSection(IndexInput in) throws IOException {
    int length = in.readVInt();
    if (length < 0 || length > in.length() - in.getFilePointer()) {
      throw new CorruptIndexException("a section exceeds the file", in);
    }
    byte[] section = new byte[length];
    in.readBytes(section, 0, length);
    return section;
  }
}
