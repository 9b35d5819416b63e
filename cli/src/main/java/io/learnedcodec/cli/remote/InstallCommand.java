// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Grid;
import io.learnedcodec.cli.remote.ConfigApi.Config;
import io.learnedcodec.cli.remote.ConfigApi.Plugin;
import io.learnedcodec.cli.remote.JarCheck.Finding;
import io.learnedcodec.cli.remote.JarCheck.State;
import io.learnedcodec.config.PluginLines;
import io.learnedcodec.node.SolrHttpException;
import io.learnedcodec.querylog.Printable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.http.HttpStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Adds the search component and the handler to a running core or collection. */
@Command(
    name = "install",
    description = {
      "Adds the search component and the handler through Solr's Config API.",
      "It first checks that every node has the jar, and changes nothing if one lacks it. Solr"
          + " reloads the cores. No segment changes, and uninstall undoes it."
    },
    footer = {"%nExample:", "  learned-codec install http://localhost:8983/solr/products"})
public final class InstallCommand extends ConfigCommand {
  @Option(
      names = "--force",
      description =
          "Install even if a node is down or cannot be reached from here. A node that is known to"
              + " lack the jar still stops it.")
  boolean force;

  @Override
  void change(ConfigApi api, Optional<Cluster> cluster, Handler handler) throws IOException {
    Config config = api.read();
    List<Plugin> absent = absentFrom(config);
    if (absent.isEmpty()) {
      note("The search component and the handler are installed already. Nothing was changed.");
    } else {
      requireJars(new JarCheck(url, this::connect).run(cluster));
      if (config.replicatesOverlay() && !force) {
        throw new CliException(
            "nothing was changed, because this core sends configoverlay.json to its followers,"
                + " which cannot be checked from here: give each the jar, then add --force");
      }
      if (!dryRun) {
        add(api, absent);
      }
      showChange("Added", "Would add", absent);
      cluster.flatMap(Cluster::sharingNote).ifPresent(this::note);
      if (!dryRun && config.withClass(PluginLines.HANDLER_CLASS).isEmpty()) {
        confirm(handler);
      }
    }
    showCodecLines(config);
  }

  /** Returns the plugins to add. One that the core has under another name counts as present. */
  private List<Plugin> absentFrom(Config config) {
    List<Plugin> absent =
        Stream.of(
                new Plugin(ConfigApi.COMPONENT, PluginLines.COMPONENT, PluginLines.COMPONENT_CLASS),
                new Plugin(ConfigApi.HANDLER, url.path(), PluginLines.HANDLER_CLASS))
            .filter(plugin -> config.withClass(plugin.className()).isEmpty())
            .toList();
    for (Plugin other : config.plugins()) {
      if (absent.stream()
          .anyMatch(ours -> ours.kind().equals(other.kind()) && ours.name().equals(other.name()))) {
        throw new CliException(
            "nothing was changed, because the name is taken by "
                + other.toXml()
                + ": add the line to solrconfig.xml under another name");
      }
    }
    return absent;
  }

  private void requireJars(List<Finding> findings) {
    List<List<String>> rows =
        findings.stream().map(f -> List.of(f.node(), Printable.escape(f.detail()))).toList();
    show("nodes", findings, new Grid(2, List.of("node", "jar"), rows).toText());
    String lacking = nodesIn(State.NOT_READY, findings);
    String silent = nodesIn(State.NO_ANSWER, findings);
    if (!lacking.isEmpty()) {
      throw new CliException(
          "nothing was changed, because the right jar is missing on "
              + lacking
              + ": put this release's jar in SOLR_HOME/lib there, as its only copy, and restart");
    } else if (!silent.isEmpty() && !force) {
      throw new CliException(
          "nothing was changed, because the jar could not be checked on "
              + silent
              + ": if you know that it is there, add --force");
    }
  }

  private static String nodesIn(State state, List<Finding> findings) {
    return findings.stream()
        .filter(finding -> finding.state() == state)
        .map(Finding::node)
        .collect(Collectors.joining(", "));
  }

  /**
   * Solr stores a change before it reloads the cores. If the reload fails, the change is taken
   * back, because it could keep the cores from loading at the next restart.
   */
  private static void add(ConfigApi api, List<Plugin> plugins) throws IOException {
    try {
      api.send(plugins.stream().map(Plugin::add).toList());
    } catch (SolrHttpException failure) {
      if (failure.status() != HttpStatus.SC_INTERNAL_SERVER_ERROR) {
        throw failure;
      }
      String outcome = "the change was taken back";
      try {
        api.send(plugins.stream().map(Plugin::delete).toList());
      } catch (SolrHttpException again) {
        outcome = "it failed again when the change was taken back, so see solr.log";
      }
      throw new CliException(
          "Solr could not reload with the plugin (" + failure.reason() + "); " + outcome, failure);
    }
  }

  /** Checks that every replica now answers, and passes their warnings on. */
  private void confirm(Handler handler) throws IOException {
    List<Replica> replicas = Replica.in(handler.status(Map.of("brief", "true")));
    replicas.stream()
        .flatMap(replica -> replica.warnings().stream())
        .distinct()
        .forEach(warning -> note("Warning: " + warning));
    Replica.requireAll(replicas);
    note("After some searches, 'learned-codec status' shows how many were served.");
  }

  private void showCodecLines(Config config) {
    if (config.hasLearnedCodec()) {
      return;
    }
    try {
      String lines = config.codecLines();
      show(
          "solrconfig",
          lines,
          "\nThe codec is optional, and the Config API cannot set it. If 'learned-codec advise'"
              + " recommends it, put these lines\nin solrconfig.xml, in place of any codecFactory"
              + " and mergePolicyFactory there:\n"
              + lines.indent(2));
    } catch (IOException ownCodecFactory) {
      note("The optional codec cannot be added: " + ownCodecFactory.getMessage() + ".");
    }
  }
}
