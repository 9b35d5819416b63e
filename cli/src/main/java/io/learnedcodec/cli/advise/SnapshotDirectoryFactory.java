// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import io.learnedcodec.cli.compat.WrappingDirectoryFactory;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.store.Directory;
import org.apache.solr.core.CoreContainer;
import org.jspecify.annotations.Nullable;

/**
 * Gives a core an {@link IndexSnapshot} in place of an index of its own. Solr creates this factory
 * by name, so the snapshot reaches it through the container's object cache.
 */
public final class SnapshotDirectoryFactory extends WrappingDirectoryFactory {
  /** Has the core whose index folder is {@code index} read {@code snapshot}, from its next load. */
  static void register(CoreContainer container, Path index, IndexSnapshot snapshot)
      throws IOException {
    container.getObjectCache().put(key(index), snapshot);
  }

  private static String key(Path index) throws IOException {
    return IndexSnapshot.class.getName() + index.toFile().getCanonicalPath();
  }

  private @Nullable IndexSnapshot snapshotFor(String path) throws IOException {
    return coreContainer.getObjectCache().get(key(Path.of(path)), IndexSnapshot.class);
  }

  @Override
  protected Directory wrap(String path, Directory opened) throws IOException {
    IndexSnapshot snapshot = snapshotFor(path);
    return snapshot == null ? opened : snapshot.overlay(opened);
  }

  /** Solr would take the empty folder under a snapshot for a missing index, and create one. */
  @Override
  public boolean exists(String path) throws IOException {
    return snapshotFor(path) != null || super.exists(path);
  }
}
