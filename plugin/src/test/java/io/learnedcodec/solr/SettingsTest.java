// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.solr.admin.HandlerSettings;
import io.learnedcodec.solr.config.Arguments;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.PluginInfo;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrRequestHandler;
import org.junit.jupiter.api.Test;

class SettingsTest {
  @Test
  void namesArePartedByCommasOrWhiteSpace() {
    NamedList<Object> args = new NamedList<>();
    args.add("excludeFields", " email secret_*,\n phone,,");
    args.add("excludeFields", List.of("iban", "card"));

    assertEquals(
        List.of("email", "secret_*", "phone", "iban", "card"),
        Arguments.ofPlugin(LearnedCodecFactory.class, args).names("excludeFields"));
  }

  @Test
  void theConfigApiRefusesAWrongSettingBeforeItStoresIt() {
    PluginInfo typo = fromConfigApi(Map.of("halfLife", 1));

    // This is all that the Config API does to a handler before it saves the change.
    SolrException refusal =
        assertThrows(SolrException.class, () -> SolrCore.initPlugin(typo, new LearnedHandler()));

    assertTrue(refusal.getMessage().contains("halfLifeHours"), refusal.getMessage());
  }

  @Test
  void theConfigApiCanMakeTheHandlerLazy() {
    PluginInfo lazy = fromConfigApi(Map.of("startup", "lazy", "syncSeconds", 7));

    assertEquals(
        Duration.ofSeconds(7),
        HandlerSettings.from(Arguments.ofPlugin(LearnedHandler.class, lazy.initArgs))
            .syncInterval());
  }

  private static PluginInfo fromConfigApi(Map<String, Object> command) {
    return new PluginInfo(SolrRequestHandler.TYPE, command);
  }
}
