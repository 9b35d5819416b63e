// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.profiles;

import io.learnedcodec.solr.config.PerNode;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.solr.core.CoreContainer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A node's profile stores, one for each data directory. A reload opens the new core before it
 * closes the old one. They must share a store, or each could overwrite what the other had learned.
 *
 * <p>Queries are sent to a core's name, however, and a swap or a rename gives that name to another
 * data directory. If the renamed core has no profile, it copies the profile of the core that had
 * the name before.
 */
final class OpenStores {
  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());

  /** One core's reference to a store. The store closes when its last lease is released. */
  static final class Lease {
    private final Path dataDir;
    private final ProfileStore store;
    private final Supplier<String> name;
    private volatile String knownName;

    private Lease(Path dataDir, ProfileStore store, Supplier<String> name) {
      this.dataDir = dataDir;
      this.store = store;
      this.name = name;
      this.knownName = name.get();
    }

    ProfileStore store() {
      return store;
    }

    /** Compares names, because Solr does not notify plugins of a rename. */
    boolean isRenamed() {
      return !knownName.equals(name.get());
    }
  }

  private final List<Lease> leases = new ArrayList<>();
  private final Set<String> closedWithProfile = new HashSet<>();

  static OpenStores of(CoreContainer node) {
    return PerNode.get(node, OpenStores.class, OpenStores::new);
  }

  synchronized Lease acquire(Path dataDir, Supplier<String> name) {
    followNames();
    ProfileStore store =
        leases.stream()
            .filter(held -> held.dataDir.equals(dataDir))
            .map(Lease::store)
            .findAny()
            .orElseGet(() -> new ProfileStore(dataDir));
    Lease lease = new Lease(dataDir, store, name);
    leases.add(lease);
    closedWithProfile.remove(lease.knownName);
    return lease;
  }

  synchronized void release(Lease lease) {
    followNames();
    leases.remove(lease);
    if (leases.stream().noneMatch(held -> held.store == lease.store)) {
      lease.store.close();
      if (!lease.store.profile().isEmpty()) {
        closedWithProfile.add(lease.knownName);
      }
    }
  }

  /** Copies profiles to the cores that have been renamed since the last call. */
  synchronized void followNames() {
    Map<Lease, String> renamed = new HashMap<>();
    leases.stream().filter(Lease::isRenamed).forEach(lease -> renamed.put(lease, lease.name.get()));
    renamed.forEach((lease, name) -> inherit(lease.store, name));
    renamed.forEach((lease, name) -> lease.knownName = name);
  }

  private void inherit(ProfileStore store, String name) {
    if (!store.current().version().equals(ProfileVersion.NONE)) {
      return;
    }
    boolean hadProfile = closedWithProfile.remove(name);
    for (Lease former : leases) {
      if (former.knownName.equals(name) && !former.store.profile().isEmpty()) {
        try {
          store.adopt(former.store.current());
          log.info("The core that is now called {} has taken that name's profile", name);
        } catch (IOException e) {
          log.debug("Could not copy the profile. The store has logged a warning.", e);
        }
        return;
      }
    }
    if (hadProfile) {
      store.warnIfUntrained(
          "The core that was called "
              + name
              + " before had a profile, and this one has none. Train again, or import one.");
    }
  }
}
