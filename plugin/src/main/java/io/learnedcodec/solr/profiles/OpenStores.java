// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.profiles;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.solr.core.CoreContainer;

/**
 * A node's profile stores, one for each data folder. A reload opens the new core before it closes
 * the old one, and with a store each, either could overwrite what the other had learned.
 */
final class OpenStores {
  private record Lease(ProfileStore store, int holders) {}

  private final Map<Path, Lease> leases = new HashMap<>();

  static OpenStores of(CoreContainer node) {
    // Without the codec factory nothing refuses a jar in a core's lib, which has its own classes.
 String name = OpenStores.class.getName() + System.identityHashCode(OpenStores.class);
 return node.getObjectCache().computeIfAbsent(name, OpenStores.class, key -> new OpenStores());
  }

  synchronized ProfileStore acquire(Path dataDir) {
    Lease held = leases.get(dataDir);
    Lease lease =
        held == null
            ? new Lease(new ProfileStore(dataDir), 1)
            : new Lease(held.store(), held.holders() + 1);
    leases.put(dataDir, lease);
    return lease.store();
  }

  synchronized void release(Path dataDir) {
    Lease held = Objects.requireNonNull(leases.remove(dataDir), "released twice");
    if (held.holders() > 1) {
      leases.put(dataDir, new Lease(held.store(), held.holders() - 1));
    } else {
      held.store().close();
    }
  }
}
