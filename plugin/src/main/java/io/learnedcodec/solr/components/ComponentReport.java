// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.components;

import io.learnedcodec.solr.config.ConfigLines;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.core.PluginBag;
import org.apache.solr.core.PluginInfo;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.SearchComponent;
import org.jspecify.annotations.Nullable;

/**
 * Tells, for each component that can be learned, whose code a core really runs. Solr lets the later
 * of two components with one name win and only logs a warning, so the configuration can mislead.
 *
 * @lucene.internal
 */
public final class ComponentReport {
  private final PluginBag<SearchComponent> components;

  /** The components of solrconfig.xml and the Config API, in the order in which Solr loads them. */
  private final List<PluginInfo> declared;

  private ComponentReport(SolrCore core) {
    this.components = core.getSearchComponents();
    this.declared = core.getSolrConfig().getPluginInfos(SearchComponent.class.getName());
  }

  /** Returns the {@code components} section of {@code status}. */
  public static List<NamedList<Object>> of(SolrCore core) {
    return new ComponentReport(core).rows();
  }

  private List<NamedList<Object>> rows() {
    List<NamedList<Object>> rows = new ArrayList<>();
    Replacements.ALL.forEach(replacement -> rows.add(describe(replacement)));
    declared.stream()
        .filter(ComponentReport::isOurs)
        .map(info -> info.name)
        .distinct()
        .filter(name -> Replacements.ALL.stream().noneMatch(other -> other.name().equals(name)))
        .filter(name -> !isOurs(classOf(name)))
        .forEach(name -> rows.add(displaced(name)));
    return rows;
  }

  private NamedList<Object> describe(Replacement replacement) {
    String name = replacement.name();
    SearchComponent component = components.get(name);
    if (replacement.learned().isInstance(component)) {
      return row(name, "ours", hiddenByOurs(replacement).orElse(null));
    } else if (component.getClass() == replacement.stock()) {
      return row(
          name, "absent", "To speed it up, add " + ConfigLines.SEARCH + " to solrconfig.xml.");
    } else if (declared.stream().anyMatch(info -> name.equals(info.name) && isOurs(info))) {
      return displaced(name);
    }
    return row(name, "leftAlone", "It is not Solr's own component, so it is never replaced.");
  }

  /** Returns a warning if our line has pushed out a component of the user's own. */
  private Optional<String> hiddenByOurs(Replacement replacement) {
    boolean isDeclared =
        declared.stream().anyMatch(info -> replacement.name().equals(info.name) && isOurs(info));
    return declared.stream()
        .filter(info -> isDeclared && replacement.name().equals(info.name) && !isOurs(info))
        .map(info -> info.className)
        .filter(type -> !isSolrs(type, replacement))
        .findFirst()
        .map(
            type ->
                "It hides "
                    + type
                    + ", which has the same name. To keep that, replace our line with "
                    + ConfigLines.SEARCH
                    + ".");
  }

  private static boolean isSolrs(String className, Replacement replacement) {
    return className.equals(replacement.stock().getName())
        || (className.startsWith("solr.")
            && className.endsWith("." + replacement.stock().getSimpleName()));
  }

  private NamedList<Object> displaced(String name) {
    return row(name, "displaced", "A later component has the same name as ours, and Solr runs it.");
  }

  private NamedList<Object> row(String name, String state, @Nullable String note) {
    NamedList<Object> row = new SimpleOrderedMap<>();
    row.add("name", name);
    row.add("state", state);
    row.add("class", classOf(name));
    if (note != null) {
      row.add("note", note);
    }
    return row;
  }

  private String classOf(String name) {
    return components.get(name).getClass().getName();
  }

  private static boolean isOurs(PluginInfo info) {
    return info.className != null && isOurs(info.className);
  }

  private static boolean isOurs(String className) {
    return className.matches(Pattern.quote(ConfigLines.PACKAGE) + "\\w+");
  }
}
