// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.profiles;

import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.querylog.LogLedger;
import io.learnedcodec.solr.live.LiveTraffic;
import io.learnedcodec.store.AtomicFile;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.lucene.util.IOUtils;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A core's profile, and its files in the data folder.
 *
 * <p>A version is saved before it is used, so a change that fails has changed nothing. Merges read
 * the profile without a lock. A file that cannot be read is set aside, and never stops the core.
 *
 * @lucene.internal
 */
public final class ProfileStore {
  public static final String PROFILE_FILE = "learned.profile";
  static final String PENDING_FILE = "learned.pending";
  static final String SET_ASIDE_SUFFIX = ".corrupt";

  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());

  private final Path dataDir;
  private final LiveTraffic live =
      new LiveTraffic(Retention.DEFAULT.queueBytes(), Retention.DEFAULT.pendingBytes());
  private Retention retention = Retention.DEFAULT;
  private volatile StampedProfile current;
  private volatile @Nullable String warning;

  ProfileStore(Path dataDir) {
    this.dataDir = dataDir;
    this.current = load(PROFILE_FILE, StampedProfile::fromBytes, StampedProfile.NONE);
    live.add(load(PENDING_FILE, ProfileFile::fromBytes, QueryProfile.empty()));
    // Left in place, the samples would be counted again after a crash.
    IOUtils.deleteFilesIgnoringExceptions(dataDir.resolve(PENDING_FILE));
  }

  private interface Parser<T> {
    T parse(byte[] bytes) throws IOException;
  }

  private <T> T load(String name, Parser<T> parser, T absent) {
    Path file = dataDir.resolve(name);
    AtomicFile.removeScratch(file);
    try {
      return parser.parse(Files.readAllBytes(file));
    } catch (NoSuchFileException e) {
      return absent;
    } catch (IOException | RuntimeException e) {
      warn("Cannot read " + name + " (" + e.getMessage() + "). " + setAside(file));
      return absent;
    }
  }

  private static String setAside(Path file) {
    String aside = file.getFileName() + SET_ASIDE_SUFFIX;
    try {
      Files.move(file, file.resolveSibling(aside), StandardCopyOption.REPLACE_EXISTING);
      return "It is kept as " + aside + ", and the core goes on without it.";
    } catch (IOException e) {
      return "The core goes on without it, but could not set it aside: " + e;
    }
  }

  public QueryProfile profile() {
    return current.profile();
  }

  public StampedProfile current() {
    return current;
  }

  public LiveTraffic live() {
    return live;
  }

  /** What is wrong with the stored profile, until one is saved again. */
  public @Nullable String warning() {
    return warning;
  }

  /** Whether the core has never had a profile, and nothing is known to be wrong with that. */
  public boolean isBlank() {
    return current.stamp().equals(Stamp.NONE) && warning == null;
  }

  /** Warns of a profile that the core should have, unless one has just come. */
  public synchronized void warnIfBlank(String problem) {
    if (isBlank()) {
      warn(problem);
    }
  }

  private void warn(String problem) {
    log.warn("{} Data folder: {}", problem, dataDir);
    warning = problem;
  }

  public synchronized void retain(Retention limits) {
    retention = limits;
    live.retain(limits.queueBytes(), limits.pendingBytes());
    current = new StampedProfile(current.stamp(), limits.trim(profile()), current.ledger());
  }

  /** Moves the waiting samples into the profile. They go on waiting if that fails. */
  public synchronized void addSamples(long nowMillis) throws IOException {
    QueryProfile samples = live.take();
    if (samples.isEmpty()) {
      return;
    }
    try {
      QueryProfile sum = retention.fold(current, samples, nowMillis);
      save(new StampedProfile(current.stamp().sampled(nowMillis), sum, current.ledger()));
    } catch (IOException e) {
      live.add(samples);
      throw e;
    }
  }

  /**
   * Adds what a log taught.
   *
   * @param taught bears the stamp of the version whose ledger the log was read against
   */
  public synchronized void addTraining(StampedProfile taught, long nowMillis) throws IOException {
    if (taught.stamp().epoch() != current.stamp().epoch()) {
      // Its ledger would bring back, as counted, the logs that have just been forgotten.
      throw new SolrException(
          ErrorCode.CONFLICT,
          "The profile was reset or replaced while the log was read. Send the log again.");
    }
    save(
        new StampedProfile(
            current.stamp().trained(nowMillis),
            retention.fold(current, taught.profile(), nowMillis),
            current.ledger().merge(taught.ledger())));
  }

  /** Forgets all that was learned, in favour of this profile. */
  public synchronized void replace(QueryProfile profile, long nowMillis) throws IOException {
    save(
        new StampedProfile(
            current.stamp().replaced(nowMillis), retention.trim(profile), LogLedger.EMPTY));
  }

  /** Takes another replica's version, if it is the later one. */
  public synchronized void adopt(StampedProfile other) throws IOException {
    if (other.stamp().isAfter(current.stamp())) {
      save(new StampedProfile(other.stamp(), retention.trim(other.profile()), other.ledger()));
    }
  }

  private void save(StampedProfile next) throws IOException {
    try {
      write(PROFILE_FILE, next.toBytes());
    } catch (IOException e) {
      String problem = "Cannot save the profile, so it stays as it was: " + e;
      warn(problem);
      throw new IOException(problem, e);
    }
    if (next.stamp().epoch() != current.stamp().epoch()) {
      live.clear();
    }
    current = next;
    warning = null;
  }

  private void write(String name, byte[] content) throws IOException {
    if (!Files.isDirectory(dataDir)) {
      Files.createDirectories(dataDir);
    }
    AtomicFile.write(dataDir.resolve(name), content);
  }

  /** Saves the waiting samples for the next start. */
  public synchronized void close() {
    QueryProfile samples = live.take();
    try {
      if (!samples.isEmpty()) {
        write(PENDING_FILE, ProfileFile.toBytes(samples));
      }
    } catch (IOException e) {
      warn("Cannot save the latest samples: " + e);
    }
  }
}
