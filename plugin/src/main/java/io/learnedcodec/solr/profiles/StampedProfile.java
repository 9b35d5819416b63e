// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.profiles;

import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.querylog.LogLedger;
import io.learnedcodec.store.Envelope;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;

/**
 * One version of a profile, as it is stored and as replicas send it to each other. The ledger of
 * the logs that it has counted is part of it, so that the two cannot get out of step.
 *
 * <pre>
 * File = Header, Epoch, Edition, Revision (longs), Ledger, Profile (each a length and bytes), Footer
 * </pre>
 *
 * @lucene.internal
 */
public record StampedProfile(Stamp stamp, QueryProfile profile, LogLedger ledger) {
  static final StampedProfile NONE = unstamped(QueryProfile.empty());

  private static final int VERSION_START = 1;
  private static final int VERSION_CURRENT = VERSION_START;
  private static final Envelope ENVELOPE =
      new Envelope("LearnedCoreProfile", VERSION_START, VERSION_CURRENT);

  /** A profile that is no version yet, and knows of no log. */
  public static StampedProfile unstamped(QueryProfile profile) {
    return new StampedProfile(Stamp.NONE, profile, LogLedger.EMPTY);
  }

  public byte[] toBytes() {
    return ENVELOPE.seal(this::write);
  }

  public static StampedProfile fromBytes(byte[] bytes) throws IOException {
    return ENVELOPE.open(bytes, "stored profile", StampedProfile::read);
  }

  private void write(DataOutput out) throws IOException {
    for (long part : stamp.toList()) {
      out.writeLong(part);
    }
    for (byte[] section : List.of(ledger.toBytes(), ProfileFile.toBytes(profile))) {
      out.writeVInt(section.length);
      out.writeBytes(section, section.length);
    }
  }

  private static StampedProfile read(IndexInput in) throws IOException {
    Stamp stamp = new Stamp(in.readLong(), in.readLong(), in.readLong());
    LogLedger ledger = LogLedger.fromBytes(Envelope.readBytes(in));
    return new StampedProfile(stamp, ProfileFile.fromBytes(Envelope.readBytes(in)), ledger);
  }
}
