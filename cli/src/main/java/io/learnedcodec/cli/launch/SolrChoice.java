// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.launch;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The options that choose which Solr a command runs on. Each method returns the exit status if the
 * command has run in another JVM, and nothing if the caller is to run it here.
 */
public final class SolrChoice {
  public static final String INSTALL = "--solr-install";

  @Option(
      names = "--solr10",
      description = "Run on Solr 10 (default: only for an index that it wrote).")
  private boolean solr10;

  @Option(
      names = INSTALL,
      paramLabel = "DIR",
      description =
          "Run on the jars and modules of your own Solr, whose bin/solr is in this folder.")
  private @Nullable Path install;

  @SuppressWarnings("NullAway.Init") // picocli sets it
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** Runs a command that reads no index on the chosen Solr, unless this JVM has that Solr. */
  public OptionalInt rerun() throws IOException {
    return rerun(solr10, List.of());
  }

  /**
   * Does the same for a command that reads an index. An index that Lucene 10 wrote needs Solr 10.
   *
   * @param solr10Options further options for a JVM that runs Solr 10
   */
  public OptionalInt rerunFor(Path index, String... solr10Options) throws IOException {
    Version wrote = CommitVersion.of(index).orElse(Version.LATEST);
    OptionalInt status = rerun(solr10 || wrote.major == 10, List.of(solr10Options));
    if (status.isEmpty()
        && !Version.LATEST.onOrAfter(Version.fromBits(wrote.major, wrote.minor, 0))) {
      throw new CliException(
          "Lucene %s wrote %s, and this is %s: name the Solr that wrote it with %s"
              .formatted(wrote, index, Version.LATEST, INSTALL));
    }
    return status;
  }

  private OptionalInt rerun(boolean needs10, List<String> solr10Options) throws IOException {
    if (Rerun.isThisJvm() || (install == null && (!needs10 || LuceneApi.MAJOR == 10))) {
      return OptionalInt.empty();
    }
    Optional<SolrInstall> named =
        install == null ? Optional.empty() : Optional.of(SolrInstall.named(install));
    if (named.isEmpty() || named.get().major() == 10) {
      return OptionalInt.of(onSolr10(named, solr10Options).run(command));
    } else if (solr10) {
      throw new CliException(install + " is a Solr 9: leave out --solr10 or " + INSTALL);
    }
    Path java = Path.of(System.getProperty("java.home"));
    return OptionalInt.of(
        new Rerun(java, List.of(), ClassPaths.withInstalled(named.get())).run(command));
  }

  private Rerun onSolr10(Optional<SolrInstall> named, List<String> more) throws IOException {
    Path java =
        NewerJava.with("java")
            .orElseThrow(
                () ->
                    new CliException(
                        "Solr 10 needs Java %d or later: install it, or name it in JAVA_HOME"
                            .formatted(NewerJava.MIN_VERSION)));
    List<String> options = new ArrayList<>(more);
    options.add("--enable-native-access=ALL-UNNAMED");
    return new Rerun(
        java, options, named.isPresent() ? ClassPaths.withInstalled(named.get()) : anySolr10());
  }

  /** An installed Solr comes first, since the one that Maven fetches lacks some of its parts. */
  private String anySolr10() throws IOException {
    Optional<SolrInstall> usual = SolrInstall.usualSolr10();
    if (usual.isPresent()) {
      command.commandLine().getErr().println("Using the Solr in " + usual.get().folder());
      command.commandLine().getErr().flush();
      return ClassPaths.withInstalled(usual.get());
    }
    return ClassPaths.withFetchedSolr10()
        .orElseThrow(
            () ->
                new CliException(
                    "this needs the jars of Solr 10: name the folder that has its bin/solr with "
                        + INSTALL));
  }
}
