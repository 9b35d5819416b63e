// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import io.learnedcodec.cli.compat.ConfigSetsWithProperties;
import java.io.IOException;
import java.io.InputStream;
import org.apache.solr.core.CoreContainer;
import org.apache.solr.core.CoreDescriptor;
import org.apache.solr.core.SolrResourceLoader;
import org.apache.solr.core.SolrResourceNotFoundException;

/**
 * Has the copies of a core resolve names as the original does. They get its properties, and read
 * from its folders any file that is not in their own {@code conf}. They write only to their own.
 */
final class CopyConfigSets extends ConfigSetsWithProperties {
  private final CoreConfig original;

  CopyConfigSets(CoreContainer container, CoreConfig original) {
    super(container, original.properties());
    this.original = original;
  }

  @Override
  public SolrResourceLoader createCoreResourceLoader(CoreDescriptor copy) {
    return new SolrResourceLoader(copy.getInstanceDir(), parentLoader.getClassLoader()) {
      @Override
      public InputStream openResource(String name) throws IOException {
        try {
          return super.openResource(name);
        } catch (SolrResourceNotFoundException notCopied) {
          try (SolrResourceLoader users = new SolrResourceLoader(original.root())) {
            return users.openResource(name);
          }
        }
      }
    };
  }
}
