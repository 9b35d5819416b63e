// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.compat;

import java.io.IOException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.LockFactory;
import org.apache.solr.core.NRTCachingDirectoryFactory;

/** The default directory factory of Solr 9, with a way to wrap each directory that it opens. */
public abstract class WrappingDirectoryFactory extends NRTCachingDirectoryFactory {
  /** Returns the directory that Solr is to use for {@code path}. */
  protected abstract Directory wrap(String path, Directory opened) throws IOException;

  @Override
  protected final Directory create(String path, LockFactory locks, DirContext context)
      throws IOException {
    return wrap(path, super.create(path, locks, context));
  }
}
