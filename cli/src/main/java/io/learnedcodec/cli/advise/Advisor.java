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
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.util.IOConsumer;

/**
 * The steps of {@code advise}, in an order that finds a user's mistakes before the slow work.
 *
 * <p>To measure the one line alone, both copies read the original's own files. To measure the codec
 * too, the index is written three times: by the stock codec, by the learned codec, and by the
 * learned codec after training. The copy with only the one line then reads the stock copy's files.
 */
final class Advisor {
  /** Fewer searches than this say nothing about a workload. */
  private static final int MIN_SEARCHES = 20;

  /** Below this, the figures describe the log more than the workload, and the report says so. */
  private static final int FEW_SEARCHES = 2_000;

  /** Three indexes, the columns of three copies, and the temporary files of writing one segment. */
  private static final double INDEX_SIZES_WITH_CODEC = 5;

  /** The default budget of the columns. */
  private static final double INDEX_SIZES_FOR_ONE_LINE = 0.3;

  private static final long BYTES_BESIDE_COPIES = 100_000_000;

  private final CoreFolder core;
  private final boolean oneLineOnly;
  private final List<Variant> copies;
  private final Path home;
  private final Progress progress;
  private final Dictionaries dictionaries;
  private final Dropped dropped = new Dropped();
  private final List<String> notes = new ArrayList<>();

  /** Works in the empty folder {@code home}. */
  Advisor(CoreFolder core, boolean oneLineOnly, Path home, Progress progress) {
    this.core = core;
    this.oneLineOnly = oneLineOnly;
    this.copies =
        oneLineOnly ? List.of(Variant.STOCK, Variant.COMPONENT) : List.of(Variant.values());
    this.home = home;
    this.progress = progress;
    this.dictionaries = new Dictionaries(core.data());
  }

  Report run(List<LogFile> logs, LogOptions reading, List<Path> libs, Duration time)
      throws IOException {
    String codecLines = oneLineOnly ? "" : codecLines();
    CoreJars.copy(core, libs, home.resolve("lib"));
    progress.step("Reading " + Figures.count(logs.size(), "log", "logs"));
    List<Request> logged =
        new LoggedSearches(dropped, progress)
            .read(logs, (file, read) -> reading.forReader(file, read, core.loggedNames()));
    Dispatch dispatch = new Dispatch(logged, reading.handler());
    prepareFolders(new ConfigRules(core.config(), dispatch.candidates(), dictionaries, dropped));

    progress.step("Starting an embedded Solr");
    try (EmbeddedCores cores = new EmbeddedCores(home, core, copies, dictionaries)) {
      // The cores load with empty indexes first, to route the requests and to give their codecs.
      copies.stream().filter(copy -> copy != Variant.COMPONENT).forEach(cores::load);
      List<Request> requests = dispatch.replayable(cores, dropped);
      int middle = findMiddle(requests);
      List<Request> earlier = requests.subList(0, middle);
      List<Request> later = requests.subList(middle, requests.size());

      Trial.Codec codec = null;
      if (oneLineOnly) {
        progress.step("Opening the index");
        read(core.index(), source -> cores.shareIndex(copies, core.index()));
      } else {
        codec = writeCopies(cores, earlier, codecLines);
      }
      notes.addAll(dictionaries.notes());
      notes.add("Times are inside Solr, without HTTP, with this core's cache settings.");
      Trial trial =
          new Trial(
              core.name(), earlier, later, codec, dropped.counts(), dropped.notReplayed(), notes);
      return new Comparison(cores, trial, progress).run(time);
    }
  }

  private String codecLines() throws IOException {
    SolrConfigXml config = core.config().solrconfig();
    try {
      return PluginLines.addCodec(config);
    } catch (IOException ownCodecFactory) {
      throw new CliException(
          ownCodecFactory.getMessage() + ": measure it with --one-line", ownCodecFactory);
    }
  }

  private void prepareFolders(ConfigRules rules) throws IOException {
    new LocalConfig(core.config(), rules, dropped).write(home, copies);
    long freeBytes = Files.getFileStore(home).getUsableSpace();
    checkSpace(indexBytes(), copies.size() * dictionaries.bytes(), oneLineOnly, freeBytes);
    for (Variant copy : copies) {
      copyExternalFiles(Files.createDirectories(home.resolve(copy.core()).resolve("data")));
    }
  }

  /** {@link File#length} is 0 for a file that a running Solr has just deleted. */
  private long indexBytes() throws IOException {
    try (Stream<Path> files = Files.list(core.index())) {
      return files.map(Path::toFile).mapToLong(File::length).sum();
    }
  }

  static void checkSpace(long indexBytes, long otherBytes, boolean oneLineOnly, long freeBytes) {
    double indexSizes = oneLineOnly ? INDEX_SIZES_FOR_ONE_LINE : INDEX_SIZES_WITH_CODEC;
    long needed = (long) (indexSizes * (double) indexBytes) + otherBytes + BYTES_BESIDE_COPIES;
    if (freeBytes < needed) {
      throw new CliException(
          "the copies need %s of disk, but %s is free: name a larger disk with --temp%s"
              .formatted(
                  Figures.bytes(needed),
                  Figures.bytes(freeBytes),
                  oneLineOnly ? "" : ", or add --one-line, which copies no index"));
    }
  }

  /** An {@code ExternalFileField} keeps its values beside the index. */
  private void copyExternalFiles(Path data) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(core.data(), "external_*")) {
      for (Path file : files) {
        Files.copy(file, data.resolve(file.getFileName()));
      }
    }
  }

  /** Checks that there are enough searches, and returns where their later half starts. */
  private int findMiddle(List<Request> requests) {
    int[] searches =
        IntStream.range(0, requests.size()).filter(i -> !requests.get(i).isUpdate()).toArray();
    if (searches.length < MIN_SEARCHES) {
      throw new CliException(
          "the logs have %s to replay, and at least %d are needed. Left out: %s"
              .formatted(
                  Figures.count(searches.length, "search", "searches"),
                  MIN_SEARCHES,
                  dropped.counts()));
    }
    if (searches.length < FEW_SEARCHES) {
      notes.add(
          "The log is short. The interval covers the noise of timing, not that of so few queries.");
    }
    int commits = requests.size() - searches.length;
    notes.add(
        commits == 0
            ? "The log shows no commit, so none was replayed."
            : "The log has a commit for every %s searches. Each was replayed in its place, and its time counts."
                .formatted(Figures.rounded((double) searches.length / commits)));
    return searches[searches.length / 2 - 1] + 1;
  }

  private Trial.Codec writeCopies(EmbeddedCores cores, List<Request> earlier, String lines)
      throws IOException {
    write(core.index(), cores, Variant.STOCK);
    progress.step("Training on the earlier searches");
    QueryProfile profile = cores.train(Variant.LEARNED, earlier);
    cores.trainingNotes().forEach(note -> notes.add("Training: " + note));
    // The other copies start from the stock copy, because a live original may have changed by now.
    Path stock = cores.indexDir(Variant.STOCK);
    cores.shareIndex(List.of(Variant.COMPONENT), stock);
    write(stock, cores, Variant.UNTRAINED);
    return new Trial.Codec(profile, write(stock, cores, Variant.LEARNED), lines);
  }

  /**
   * Writes an index with one core's codec, gives it to that core, and returns the time to write.
   */
  private Duration write(Path index, EmbeddedCores cores, Variant variant) throws IOException {
    progress.step("Writing a copy: " + variant.label());
    Path copy = home.resolve("new-index");
    long start = System.nanoTime();
    read(
        index,
        source -> {
          dropped.add("deleted documents, from every copy", source.numDeletedDocs());
          new IndexRewriter(progress).rewrite(source, cores.codec(variant), copy);
        });
    Duration took = Duration.ofNanos(System.nanoTime() - start);
    cores.takeIndex(variant, copy);
    return took;
  }

  /** Runs {@code action} if the index can be read and has documents, and else explains why not. */
  private static void read(Path index, IOConsumer<DirectoryReader> action) throws IOException {
    try {
      IndexFolder.read(
          index,
          source -> {
            if (source.numDocs() == 0) {
              throw new CliException(index + " has no documents");
            }
            action.accept(source);
          });
    } catch (CliException maybeMissingJar) {
      throw LoadFailure.explain(maybeMissingJar);
    }
  }
}
