// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import io.learnedcodec.config.PluginLines;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.solr.core.RequestHandlers;

/** Decides what stays in a local copy's configuration, whether it is written in XML or in JSON. */
final class ConfigRules {
  static final String REMOTE = "settings that would reach another host";
  static final String LISTENERS = "event listeners";

  private static final Pattern SOLR_CLASS = Pattern.compile("(org\\.apache\\.)?solr\\..*");
  private static final Pattern SEARCH_HANDLER =
      Pattern.compile(".*\\.(Search|RealTimeGet|StandardRequest)Handler");
  private static final Set<String> WRITTEN_FOLDERS =
      Set.of("spellcheckIndexDir", "storeDir", "indexPath");

  private final Set<String> loggedHandlers;
  private final Dropped dropped;
  private int folders;

  ConfigRules(Set<String> loggedHandlers, Dropped dropped) {
    this.loggedHandlers = loggedHandlers;
    this.dropped = dropped;
  }

  /** Takes the plugin's kind as its XML tag, such as {@code requestHandler}. */
  boolean keepsPlugin(String kind, String name, String className, boolean isDefault) {
    if (className.contains("ReplicationHandler") || className.contains("TextToVector")) {
      dropped.add(REMOTE, 1);
      return false;
    }
    if (className.startsWith(PluginLines.PACKAGE)) {
      return false;
    }
    return switch (kind) {
      // A user's own class may be a search handler. That shows once it is loaded.
      case "requestHandler" ->
          SOLR_CLASS.matcher(className).matches()
              ? SEARCH_HANDLER.matcher(className).matches()
              : isDefault || loggedHandlers.contains(RequestHandlers.normalize(name));
      case "queryParser" -> !name.equals("join") && !className.endsWith(".JoinQParserPlugin");
      // Each copy gets Solr's or the plugin's.
      case "searchComponent" -> !name.equals("query") || PluginLines.isOwnQueryComponent(className);
      default -> true;
    };
  }

  /** Whether a default, appended or invariant parameter stays. */
  boolean keepsParam(String name, String value) {
    if (UnsafeParams.isRemote(name) || UnsafeParams.hasRemoteQuery(value)) {
      dropped.add(REMOTE, 1);
      return false;
    }
    return !UnsafeParams.isUnrepeatable(name);
  }

  /** Whether this setting of a spell checker or suggester names a folder that it writes to. */
  static boolean isWrittenFolder(String name) {
    return WRITTEN_FOLDERS.contains(name);
  }

  /** A folder for such a setting. Solr resolves it inside the copy's data folder. */
  String nextFolder() {
    return "component-" + folders++;
  }
}
