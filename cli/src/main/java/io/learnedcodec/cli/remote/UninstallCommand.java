// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Exit;
import io.learnedcodec.cli.remote.ConfigApi.Config;
import io.learnedcodec.cli.remote.ConfigApi.Plugin;
import io.learnedcodec.config.PluginLines;
import io.learnedcodec.node.SolrHttp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;

/** Removes what {@link InstallCommand} added. */
@Command(
    name = "uninstall",
    description = {
      "Removes the search component and the handler through Solr's Config API.",
      "The handler stays while the core has the codec or learned segments, because it takes the"
          + " handler to rewrite those."
    },
    footer = {"%nExample:", "  learned-codec uninstall http://localhost:8983/solr/products"})
public final class UninstallCommand extends ConfigCommand {
  @Override
  void change(ConfigApi api, Optional<Cluster> cluster, Handler unused) throws IOException {
    Config config = api.read();
    List<Plugin> unwanted = new ArrayList<>(config.withClass(PluginLines.COMPONENT_CLASS));
    for (Plugin component : unwanted) {
      if (config.listsComponent(component.name())) {
        throw new CliException(
            "nothing was changed, because a handler lists the component "
                + component.name()
                + " and would fail without it: take it out of that list first");
      }
    }
    List<Plugin> handlers = config.withClass(PluginLines.HANDLER_CLASS);
    boolean usesCodec =
        config.hasLearnedCodec() || (!handlers.isEmpty() && hasLearnedSegments(handlers.get(0)));
    if (!usesCodec) {
      unwanted.addAll(handlers);
    }

    List<Plugin> inOverlay = api.readOverlay().plugins();
    List<Plugin> removable = unwanted.stream().filter(inOverlay::contains).toList();
    if (!removable.isEmpty()) {
      if (!dryRun) {
        api.send(removable.stream().map(Plugin::delete).toList());
      }
      showChange("Removed", "Would remove", removable);
      cluster.flatMap(Cluster::sharingNote).ifPresent(this::note);
    } else if (unwanted.isEmpty()) {
      note("There is nothing to remove.");
    }
    if (usesCodec) {
      note(
          "This index uses the codec, so it still needs the jar and the handler. To leave the codec"
              + " too, set its enabled to false, reload, and run 'learned-codec refresh'. Then take"
              + " its lines out of solrconfig.xml, and run this again.");
    }
    noteOtherPlugins(config);

    // A line of solrconfig.xml shows only now if the overlay had a plugin of the same name.
    List<Plugin> after = dryRun || removable.isEmpty() ? List.of() : api.read().plugins();
    List<Plugin> left =
        unwanted.stream().filter(p -> !removable.contains(p) || after.contains(p)).toList();
    if (!left.isEmpty()) {
      throw new CliException(
          removable.isEmpty() ? Exit.FAILED : Exit.PARTIAL,
          "the Config API cannot remove lines of solrconfig.xml: take these out and reload: "
              + toXml(left));
    }
  }

  private boolean hasLearnedSegments(Plugin handler) throws IOException {
    try (SolrHttp http = connect(url.core() + handler.name())) {
      JsonNode status = new Handler(http).status(Map.of());
      List<Replica> replicas = Replica.in(status);
      for (Replica replica : replicas) {
        if (replica.failed()) {
          note("Warning: the segments of " + replica.name() + " could not be checked.");
        }
      }
      return replicas.stream().anyMatch(replica -> replica.learnedSegments() > 0);
    }
  }

  private void noteOtherPlugins(Config config) {
    List<String> ours = List.of(PluginLines.COMPONENT_CLASS, PluginLines.HANDLER_CLASS);
    List<Plugin> others =
        config.plugins().stream()
            .filter(plugin -> plugin.className().startsWith(PluginLines.PACKAGE))
            .filter(plugin -> !ours.contains(plugin.className()))
            .toList();
    if (!others.isEmpty()) {
      note("These were not added by install. They stay, and need the jar: " + toXml(others));
    }
  }

  private static String toXml(List<Plugin> plugins) {
    return plugins.stream().map(Plugin::toXml).collect(Collectors.joining(" "));
  }
}
