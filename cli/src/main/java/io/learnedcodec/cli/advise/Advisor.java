// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.IndexFolder;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.logs.LogFile;
import io.learnedcodec.cli.logs.LogOptions;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.cli.replay.Variant;
import io.learnedcodec.cli.report.Comparison;
import io.learnedcodec.cli.report.Report;
import io.learnedcodec.cli.report.Trial;
import io.learnedcodec.config.PluginLines;
import io.learnedcodec.config.SolrConfigXml;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.querylog.Printable;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** The steps of {@code advise}, in an order that finds a user's mistakes before the slow work. */
final class Advisor {
  /** Fewer searches than this say nothing about a workload. */
  private static final int MIN_SEARCHES = 20;

  /** Below this, the figures describe the log more than the workload, and the report says so. */
  private static final int FEW_SEARCHES = 2_000;

  /** Four copies, two of which may be larger, and the temporary files of writing one segment. */
  private static final int INDEX_SIZES_NEEDED = 5;

  private static final long BYTES_BESIDE_COPIES = 100_000_000;

  private final CoreFolder core;
  private final Path home;
  private final Progress progress;
  private final Dropped dropped = new Dropped();
  private final List<String> notes = new ArrayList<>();

  /** Works in the empty folder {@code home}. */
  Advisor(CoreFolder core, Path home, Progress progress) {
    this.core = core;
    this.home = home;
    this.progress = progress;
  }

  Report run(List<LogFile> logs, LogOptions reading, List<Path> libs, Duration time)
      throws IOException {
    checkSpace(indexBytes(), Files.getFileStore(home).getUsableSpace());
    CoreJars.copy(core, libs, home.resolve("lib"));
    progress.step("Reading " + Figures.count(logs.size(), "log", "logs"));
    List<Request> logged =
        new LoggedSearches(dropped, progress)
            .read(logs, (file, read) -> reading.forReader(file, read, core.loggedNames()));
    Dispatch dispatch = new Dispatch(logged, reading.handler());
    String lines = writeConfigs(dispatch.candidates());

    progress.step("Starting an embedded Solr");
    try (EmbeddedCores cores = new EmbeddedCores(home, core)) {
      Stream.of(Variant.values()).forEach(cores::load);
      List<Request> searches = dispatch.searches(cores, dropped);
      checkNumber(searches);
      List<Request> earlier = searches.subList(0, searches.size() / 2);
      List<Request> later = searches.subList(earlier.size(), searches.size());

      copy(core.index(), cores, Variant.STOCK);
      progress.step("Training on " + Figures.count(earlier.size(), "search", "searches"));
      QueryProfile profile = cores.train(Variant.LEARNED, earlier);
      cores.trainingNotes().forEach(note -> notes.add("Training: " + note));
      // From the stock copy, because a live original may have moved on by now.
      copy(cores.indexDir(Variant.STOCK), cores, Variant.COMPONENT);
      copy(cores.indexDir(Variant.STOCK), cores, Variant.UNTRAINED);
      Duration rewrite = copy(cores.indexDir(Variant.STOCK), cores, Variant.LEARNED);

      notes.add("Times are inside Solr, without HTTP, with this core's cache settings.");
      Trial trial =
          new Trial(core.name(), earlier, later, profile, rewrite, lines, dropped.counts(), notes);
      return new Comparison(cores, trial, progress).run(time);
    }
  }

  /** {@link File#length} is 0 for a file that a running Solr has just deleted. */
  private long indexBytes() throws IOException {
    try (Stream<Path> files = Files.list(core.index())) {
      return files.map(Path::toFile).mapToLong(File::length).sum();
    }
  }

  static void checkSpace(long indexBytes, long freeBytes) {
    long needed = INDEX_SIZES_NEEDED * indexBytes + BYTES_BESIDE_COPIES;
    if (freeBytes < needed) {
      throw new CliException(
          "the copies need %s of disk, but %s is free: name a larger disk with --temp"
              .formatted(Figures.bytes(needed), Figures.bytes(freeBytes)));
    }
  }

  /** Writes each copy's configset, and returns the lines that install the plugin. */
  private String writeConfigs(Set<String> handlers) throws IOException {
    Optional<String> own = core.config().ownQueryComponent();
    own.ifPresent(
        className ->
            notes.add(
                "This core has its own component named query, "
                    + Printable.escape(className)
                    + ", and keeps it. So no copy has LearnedQueryComponent, and the first step gains nothing."));
    Path local = home.resolve("local-conf");
    new LocalConfig(core.config(), new ConfigRules(handlers, dropped), dropped).write(local);
    for (Variant variant : Variant.values()) {
      Path conf = Files.createDirectories(home.resolve(variant.core()).resolve("conf"));
      PathUtils.copyDirectory(local, conf);
      copyExternalFiles(home.resolve(variant.core()));
      SolrConfigXml config = SolrConfigXml.read(conf.resolve("solrconfig.xml"));
      if (!variant.hasCodec()) {
        PluginLines.removeFrom(config);
      }
      install(config, variant != Variant.STOCK && own.isEmpty(), variant.hasCodec());
      config.write(conf.resolve("solrconfig.xml"));
    }
    return install(core.config().solrconfig(), own.isEmpty(), true);
  }

  private static String install(SolrConfigXml config, boolean component, boolean codec)
      throws IOException {
    return (component ? PluginLines.addQueryComponent(config) : "")
        + (codec ? PluginLines.addCodec(config) : "");
  }

  /** An {@code ExternalFileField} keeps its values beside the index. */
  private void copyExternalFiles(Path instanceDir) throws IOException {
    Path data = Files.createDirectories(instanceDir.resolve("data"));
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(core.index().resolve(".."), "external_*")) {
      for (Path file : files) {
        Files.copy(file, data.resolve(file.getFileName()));
      }
    }
  }

  private void checkNumber(List<Request> searches) {
    if (searches.size() < MIN_SEARCHES) {
      throw new CliException(
          "the logs have %s to replay, and at least %d are needed. Left out: %s"
              .formatted(
                  Figures.count(searches.size(), "search", "searches"),
                  MIN_SEARCHES,
                  dropped.counts()));
    }
    if (searches.size() < FEW_SEARCHES) {
      notes.add(
          "The log is short. The interval covers the noise of timing, not that of so few queries.");
    }
  }

  /**
   * Writes an index with one core's codec, gives it to that core, and returns the time to write.
   */
  private Duration copy(Path index, EmbeddedCores cores, Variant variant) throws IOException {
    progress.step("Writing a copy: " + variant.label());
    Path copy = home.resolve("new-index");
    long start = System.nanoTime();
    try {
      IndexFolder.read(
          index,
          source -> {
            if (source.numDocs() == 0) {
              throw new CliException(index + " has no documents");
            }
            dropped.add("deleted documents, from every copy", source.numDeletedDocs());
            new IndexRewriter(progress).rewrite(source, cores.codec(variant), copy);
          });
    } catch (CliException perhapsForWantOfAJar) {
      throw LoadFailure.explain(perhapsForWantOfAJar);
    }
    Duration took = Duration.ofNanos(System.nanoTime() - start);
    cores.replaceIndex(variant, copy);
    return took;
  }
}
