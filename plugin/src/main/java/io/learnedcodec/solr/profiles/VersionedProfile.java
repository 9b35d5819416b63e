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
 * A profile with its version, as it is stored on disk and sent between replicas. It includes the
 * ledger of the log lines that the profile has counted, so that the two are always updated
 * together.
 *
 * <pre>
 * File = Header, Epoch, Edition, Revision (longs), Ledger, Profile (each a length and bytes), Footer
 * </pre>
 *
 * @lucene.internal
 */
public record VersionedProfile(ProfileVersion version, QueryProfile profile, LogLedger ledger) {
  static final VersionedProfile NONE = unversioned(QueryProfile.empty());

  private static final int VERSION_START = 1;
  private static final int VERSION_CURRENT = VERSION_START;
  private static final Envelope ENVELOPE =
      new Envelope("LearnedCoreProfile", VERSION_START, VERSION_CURRENT);

  /** Wraps a profile that has no version yet, with an empty ledger. */
  public static VersionedProfile unversioned(QueryProfile profile) {
    return new VersionedProfile(ProfileVersion.NONE, profile, LogLedger.EMPTY);
  }

  public byte[] toBytes() {
    return ENVELOPE.seal(this::write);
  }

  public static VersionedProfile fromBytes(byte[] bytes) throws IOException {
    return ENVELOPE.open(bytes, "stored profile", VersionedProfile::read);
  }

  private void write(DataOutput out) throws IOException {
    for (long part : version.toList()) {
      out.writeLong(part);
    }
    for (byte[] section : List.of(ledger.toBytes(), ProfileFile.toBytes(profile))) {
      out.writeVInt(section.length);
      out.writeBytes(section, section.length);
    }
  }

  private static VersionedProfile read(IndexInput in) throws IOException {
    ProfileVersion version = new ProfileVersion(in.readLong(), in.readLong(), in.readLong());
    LogLedger ledger = LogLedger.fromBytes(Envelope.readBytes(in));
    return new VersionedProfile(version, ProfileFile.fromBytes(Envelope.readBytes(in)), ledger);
  }
}
