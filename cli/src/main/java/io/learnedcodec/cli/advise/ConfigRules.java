// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import io.learnedcodec.config.PluginLines;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.solr.core.RequestHandlers;

/** Decides what stays in a local copy's configuration, whether it is written in XML or in JSON. */
final class ConfigRules {
  static final String REMOTE = "settings that would reach another host";
  static final String LISTENERS = "event listeners other than the warming queries after a commit";

  private static final Pattern SOLR_CLASS = Pattern.compile("(org\\.apache\\.)?solr\\..*");
  private static final Pattern SEARCH_HANDLER =
      Pattern.compile(".*\\.(Search|RealTimeGet|StandardRequest)Handler");

  /** What becomes of a plugin. */
  enum Fate {
    KEEP,
    /** It gets {@code startup=lazy}, so Solr loads it only if another plugin looks it up. */
    KEEP_LAZILY,
    DROP
  }

  private final CoreConfig original;
  private final Set<String> loggedHandlers;
  private final Dictionaries dictionaries;
  private final Dropped dropped;

  ConfigRules(
      CoreConfig original, Set<String> loggedHandlers, Dictionaries dictionaries, Dropped dropped) {
    this.original = original;
    this.loggedHandlers = loggedHandlers;
    this.dictionaries = dictionaries;
    this.dropped = dropped;
  }

  /**
   * @param kind the plugin's XML tag, such as {@code requestHandler}
   * @param source all of the plugin's text in the configuration
   */
  Fate fateOf(String kind, String name, String className, boolean isDefault, String source) {
    if (className.contains("ReplicationHandler") || className.contains("TextToVector")) {
      dropped.add(REMOTE, 1);
      return Fate.DROP;
    }
    boolean isJoin =
        kind.equals("queryParser")
            && (name.equals("join") || className.endsWith(".JoinQParserPlugin"));
    if (className.startsWith(PluginLines.PACKAGE) || isJoin) {
      return Fate.DROP;
    } else if (!kind.equals("requestHandler") || maySearch(name, className, isDefault)) {
      return Fate.KEEP;
    }
    // A query parser or a component may need this handler, as Querqy's do. If none does, its class
    // need not be found. But Solr resolves the properties of a lazy handler too.
    return original.isResolvable(source) ? Fate.KEEP_LAZILY : Fate.DROP;
  }

  /** Whether a user's own class is a search handler shows only once it has been loaded. */
  private boolean maySearch(String name, String className, boolean isDefault) {
    return SOLR_CLASS.matcher(className).matches()
        ? SEARCH_HANDLER.matcher(className).matches()
        : isDefault || loggedHandlers.contains(RequestHandlers.normalize(name));
  }

  /** Warming queries are a part of every commit. Other listeners may run programs or call hosts. */
  boolean keepsListener(String event, String className) {
    boolean warms =
        event.equals("newSearcher")
            && SOLR_CLASS.matcher(className).matches()
            && className.endsWith(".QuerySenderListener");
    dropped.add(LISTENERS, warms ? 0 : 1);
    return warms;
  }

  /** Whether a parameter of a handler, a parameter set or a warming query stays. */
  boolean keepsParam(String name, String value) {
    if (UnsafeParams.isRemote(name) || UnsafeParams.hasRemoteQuery(value)) {
      dropped.add(REMOTE, 1);
      return false;
    }
    return !UnsafeParams.isUnrepeatable(name);
  }

  /** Whether {@link #dictionarySetting} changes this setting of a spell checker or suggester. */
  static boolean isDictionarySetting(String name) {
    return Dictionaries.FOLDER_SETTINGS.contains(name)
        || Dictionaries.REBUILD_SETTINGS.contains(name);
  }

  /** Returns the value that the copies have for such a setting. */
  String dictionarySetting(String name, String value) {
    return Dictionaries.FOLDER_SETTINGS.contains(name)
        ? dictionaries.rename(original.resolveIfDefined(value))
        : "false";
  }
}
