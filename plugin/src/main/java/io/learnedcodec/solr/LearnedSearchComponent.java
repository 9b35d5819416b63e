// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

import io.learnedcodec.codec.Generation;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.solr.columns.CacheSettings;
import io.learnedcodec.solr.columns.CoreColumns;
import io.learnedcodec.solr.components.Replacements;
import io.learnedcodec.solr.config.Arguments;
import io.learnedcodec.solr.config.ConfigLines;
import io.learnedcodec.solr.control.ControlSettings;
import io.learnedcodec.solr.control.SearchControl;
import io.learnedcodec.solr.profiles.LearnedCore;
import java.lang.invoke.MethodHandles;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.util.plugin.SolrCoreAware;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns on everything that changes no segment. When the core loads, each of Solr's own search
 * components that has a faster equivalent is replaced by it, in every handler. A component of the
 * user's own stays. No handler needs to list this one, and it does nothing in a request.
 *
 * <pre>{@code
 * <searchComponent name="learned" class="io.learnedcodec.solr.LearnedSearchComponent"/>
 * }</pre>
 */
public final class LearnedSearchComponent extends SearchComponent implements SolrCoreAware {
  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());

  private ControlSettings control = ControlSettings.DEFAULTS;
  private CacheSettings caches = CacheSettings.from(Arguments.ofPlugin(getClass(), null));

  /** Called by Solr. */
  public LearnedSearchComponent() {}

  @Override
  public void setName(String name) {
    // The Config API calls this before it stores a change, so the mistake never reaches a core.
    if (standard_components.containsKey(name)) {
      throw new SolrException(
          ErrorCode.SERVER_ERROR,
          "LearnedSearchComponent must not be named '"
              + name
              + "', because it would hide Solr's component of that name. Name it 'learned'.");
    }
    super.setName(name);
  }

  @Override
  public void init(NamedList<?> args) {
    Set<String> known = new HashSet<>(ControlSettings.KEYS);
    known.addAll(CacheSettings.KEYS);
    Arguments settings = Arguments.ofPlugin(getClass(), args).rejectUnknown(known, key -> false);
    caches = CacheSettings.from(settings);
    control = ControlSettings.from(settings);
  }

  @Override
  public void inform(SolrCore core) {
    Optional<String> wrongJar = Generation.mismatch();
    if (wrongJar.isPresent()) {
      log.warn("Every request is left to Solr. {}", wrongJar.get());
      return;
    }
    SearchControl.of(core).configure(control);
    Replacements.install(core);
    CoreColumns columns = CoreColumns.of(core);
    columns.start(caches);
    if (ConfigLines.handlerPaths(core).isEmpty()) {
      // Only the handler gives a core a profile, and before a reload it may have had one.
      columns.learnFrom(QueryProfile.empty());
    } else {
      LearnedCore learned = LearnedCore.of(core);
      Consumer<QueryProfile> listener = columns::learnFrom;
      learned.store().addListener(listener);
      learned.beforeClose(() -> learned.store().removeListener(listener));
    }
  }

  @Override
  public void prepare(ResponseBuilder rb) {}

  @Override
  public void process(ResponseBuilder rb) {}

  @Override
  public String getDescription() {
    return "Replaces Solr's own search components with faster ones that give the same responses";
  }
}
