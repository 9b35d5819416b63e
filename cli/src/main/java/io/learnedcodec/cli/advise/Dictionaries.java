// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.io.file.PathUtils;
import org.apache.lucene.util.IOUtils;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.SpellCheckComponent;
import org.apache.solr.spelling.AbstractLuceneSpellChecker;
import org.apache.solr.spelling.SolrSpellChecker;

/**
 * Gives each copy of a core the dictionaries of its spell checkers and suggesters. With empty ones
 * those components would take far less time than on the node, and the gain would be overstated.
 *
 * <p>A configuration can keep a dictionary in any folder, and Solr writes to it. So each copy gets
 * its own copy of each folder, under a new name inside its data folder.
 */
final class Dictionaries {
  /** The settings that name such a folder. */
  static final Set<String> FOLDER_SETTINGS = Set.of("spellcheckIndexDir", "storeDir", "indexPath");

  /** The settings that would rebuild a dictionary at each replayed commit. */
  static final Set<String> REBUILD_SETTINGS = Set.of("buildOnCommit", "buildOnOptimize");

  /** The folders that the infix suggesters use if the configuration names none. */
  private static final List<String> DEFAULT_FOLDERS =
      List.of("analyzingInfixSuggesterIndexDir", "blendedInfixSuggesterIndexDir");

  private final Path originalData;

  /** The original's folders, by their names in a copy. */
  private final Map<String, Path> folders = new LinkedHashMap<>();

  private final Set<String> notes = new TreeSet<>();

  /** Takes the original's data folder, against which Solr resolves relative names. */
  Dictionaries(Path originalData) {
    this.originalData = originalData;
    for (String name : DEFAULT_FOLDERS) {
      if (Files.isDirectory(originalData.resolve(name))) {
        folders.put(name, originalData.resolve(name));
      }
    }
  }

  /** Returns the name that the copies use for a folder of the original's configuration. */
  String rename(String configured) {
    String name = "dictionary-" + folders.size();
    // A blank name would stand for the whole data folder.
    folders.put(name, originalData.resolve(configured.isBlank() ? name : configured));
    return name;
  }

  long bytes() throws IOException {
    long bytes = 0;
    for (Path folder : folders.values()) {
      bytes += Files.isDirectory(folder) ? PathUtils.sizeOfDirectory(folder) : 0;
    }
    return bytes;
  }

  /** Puts the dictionaries into a copy's data folder, in place of any that are there. */
  void copyTo(Path data) throws IOException {
    for (Map.Entry<String, Path> folder : folders.entrySet()) {
      Path target = data.resolve(folder.getKey());
      IOUtils.rm(target);
      if (Files.isDirectory(folder.getValue())) {
        Folders.copy(folder.getValue(), target, subfolder -> true);
      } else {
        notes.add(
            "The dictionary folder %s was not found. A spell checker that uses it was built anew, and a suggester may be empty."
                .formatted(folder.getValue()));
      }
    }
  }

  /** Builds the spell checkers whose index was not found, or is kept in memory. */
  void buildMissing(SolrCore core) throws IOException {
    for (String name : core.getSearchComponents().keySet()) {
      if (core.getSearchComponents().isLoaded(name)
          && core.getSearchComponent(name) instanceof SpellCheckComponent component) {
        for (SolrSpellChecker checker : component.getSpellCheckers().values()) {
          if (checker instanceof AbstractLuceneSpellChecker indexed && !wasCopied(indexed)) {
            core.withSearcher(
                searcher -> {
                  checker.build(core, searcher);
                  return checker;
                });
          }
        }
      }
    }
  }

  private boolean wasCopied(AbstractLuceneSpellChecker checker) {
    Object folder = checker.getIndexDir(); // A String in Solr 9, and a Path in Solr 10.
    Path original =
        folder == null
            ? null
            : folders.get(String.valueOf(Path.of(folder.toString()).getFileName()));
    return original != null && Files.isDirectory(original);
  }

  /** Returns a sentence for each folder that could not be copied. */
  List<String> notes() {
    return List.copyOf(notes);
  }
}
