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
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.apache.lucene.util.IOUtils;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds a core's profile and stores it in the data directory.
 *
 * <p>A new version is saved before it is used, so a failed update leaves the profile unchanged.
 * Merges read the profile without a lock. An unreadable file is renamed and reported as a warning;
 * it never keeps the core from loading.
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
  private final List<Consumer<QueryProfile>> listeners = new CopyOnWriteArrayList<>();
  private Retention retention = Retention.DEFAULT;
  private volatile VersionedProfile current;
  private volatile @Nullable String warning;

  ProfileStore(Path dataDir) {
    this.dataDir = dataDir;
    this.current = load(PROFILE_FILE, VersionedProfile::fromBytes, VersionedProfile.NONE);
    live.add(load(PENDING_FILE, ProfileFile::fromBytes, QueryProfile.empty()));
    // Delete the file now, or its samples would be counted again after a crash.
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

  public VersionedProfile current() {
    return current;
  }

  /** Gives a listener the profile now, and again after each change. It must not wait. */
  public synchronized void addListener(Consumer<QueryProfile> listener) {
    listeners.add(listener);
    listener.accept(profile());
  }

  public void removeListener(Consumer<QueryProfile> listener) {
    listeners.remove(listener);
  }

  public LiveTraffic live() {
    return live;
  }

  /** Returns the last problem with the stored profile, or null. A successful save clears it. */
  public @Nullable String warning() {
    return warning;
  }

  /** Returns true if the core has never had a profile and there is no warning. */
  public boolean isUntrained() {
    return current.version().equals(ProfileVersion.NONE) && warning == null;
  }

  /** Warns that a profile is missing, unless one has arrived since the caller checked. */
  public synchronized void warnIfUntrained(String problem) {
    if (isUntrained()) {
      warn(problem);
    }
  }

  private void warn(String problem) {
    log.warn("{} Data folder: {}", problem, dataDir);
    warning = problem;
  }

  public synchronized void setRetention(Retention limits) {
    retention = limits;
    live.setMemoryLimits(limits.queueBytes(), limits.pendingBytes());
    current = new VersionedProfile(current.version(), limits.trim(profile()), current.ledger());
  }

  /** Adds the pending samples to the profile. They remain pending if the save fails. */
  public synchronized void addSamples(long nowMillis) throws IOException {
    QueryProfile samples = live.take();
    if (samples.isEmpty()) {
      return;
    }
    try {
      QueryProfile sum = retention.decayAndAdd(current, samples, nowMillis);
      save(new VersionedProfile(current.version().sampled(nowMillis), sum, current.ledger()));
    } catch (IOException e) {
      live.add(samples);
      throw e;
    }
  }

  /**
   * Adds the result of training on a log.
   *
   * @param trained the keys and the ledger from the log, with the version that was current when
   *     training began
   */
  public synchronized void addTraining(VersionedProfile trained, long nowMillis)
      throws IOException {
    if (trained.version().epoch() != current.version().epoch()) {
      // Merging its ledger would mark the logs that the reset has just forgotten as counted
      // again.
      throw new SolrException(
          ErrorCode.CONFLICT,
          "The profile was reset or replaced while the log was read. Send the log again.");
    }
    save(
        new VersionedProfile(
            current.version().trained(nowMillis),
            retention.decayAndAdd(current, trained.profile(), nowMillis),
            current.ledger().merge(trained.ledger())));
  }

  /** Replaces the profile, and discards the ledger and the pending samples. */
  public synchronized void replace(QueryProfile profile, long nowMillis) throws IOException {
    save(
        new VersionedProfile(
            current.version().replaced(nowMillis), retention.trim(profile), LogLedger.EMPTY));
  }

  /** Replaces the profile with another replica's, if that has a later version. */
  public synchronized void adopt(VersionedProfile other) throws IOException {
    if (other.version().isAfter(current.version())) {
      save(new VersionedProfile(other.version(), retention.trim(other.profile()), other.ledger()));
    }
  }

  private void save(VersionedProfile next) throws IOException {
    try {
      write(PROFILE_FILE, next.toBytes());
    } catch (IOException e) {
      String problem = "Cannot save the profile, so it stays as it was: " + e;
      warn(problem);
      throw new IOException(problem, e);
    }
    if (next.version().epoch() != current.version().epoch()) {
      live.clear();
    }
    current = next;
    warning = null;
    listeners.forEach(listener -> listener.accept(next.profile()));
  }

  private void write(String name, byte[] content) throws IOException {
    if (!Files.isDirectory(dataDir)) {
      Files.createDirectories(dataDir);
    }
    AtomicFile.write(dataDir.resolve(name), content);
  }

  /** Saves the pending samples, to be loaded when the core next starts. */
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
