// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.compat;

import java.io.IOException;
import java.util.Properties;
import org.apache.solr.core.CoreContainer;
import org.apache.solr.core.CoreDescriptor;
import org.apache.solr.core.FileSystemConfigSetService;
import org.apache.solr.core.SolrConfig;
import org.apache.solr.core.SolrResourceLoader;

/** Has Solr 10 read each {@code solrconfig.xml} with given properties, and not its core's. */
public abstract class ConfigSetsWithProperties extends FileSystemConfigSetService {
  private final Properties properties;

  protected ConfigSetsWithProperties(CoreContainer container, Properties properties) {
    super(container);
    this.properties = properties;
  }

  @Override
  protected SolrConfig createSolrConfig(CoreDescriptor core, SolrResourceLoader loader)
      throws IOException {
    return SolrConfig.readFromResourceLoader(loader, core.getConfigName(), properties);
  }
}
