// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import io.learnedcodec.cli.Json;
import io.learnedcodec.cli.remote.ConfigApi.Plugin;
import io.learnedcodec.node.SolrHttp;
import io.learnedcodec.querylog.Printable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Option;

/** What {@code install} and {@code uninstall} share: the Config API, a dry run, and the output. */
abstract class ConfigCommand extends RemoteCommand {
  @Option(names = "--dry-run", description = "Only show what would change.")
  boolean dryRun;

  private final Map<String, Object> report = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();

  /** Makes the change. The cluster is empty if Solr is standalone. */
  abstract void change(ConfigApi api, Optional<Cluster> cluster, Handler handler)
      throws IOException;

  @Override
  final void run(Handler handler) throws IOException {
    report.put("dryRun", dryRun);
    report.put("changed", false);
    report.put("lines", List.of());
    report.put("notes", notes);
    try (SolrHttp solr = connect(url.solr());
        SolrHttp core = connect(url.core())) {
      Optional<Cluster> cluster = Cluster.read(solr, url.name());
      try {
        change(new ConfigApi(core), cluster, handler);
      } finally {
        if (json) {
          Json.print(report, out());
        }
      }
    }
  }

  @Override
  final String notFound() {
    return url.core() + " does not exist: check the name of the core or collection";
  }

  /** Reports a part of the result, as {@code text} or, for {@code --json}, as {@code value}. */
  final void show(String key, Object value, String text) {
    report.put(key, value);
    print(text);
  }

  /** Reports the plugins that were added or removed, or that would be in a dry run. */
  final void showChange(String done, String planned, List<Plugin> plugins) {
    List<String> lines = plugins.stream().map(p -> Printable.escape(p.toXml())).toList();
    report.put("changed", !dryRun);
    show("lines", lines, (dryRun ? planned : done) + ":\n" + String.join("\n", lines).indent(2));
  }

  final void note(String sentence) {
    notes.add(sentence);
    print(Printable.escape(sentence));
  }

  private void print(String text) {
    if (!json) {
      out().println(text.stripTrailing());
    }
  }
}
