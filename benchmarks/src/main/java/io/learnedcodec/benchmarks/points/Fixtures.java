// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.points;

import io.learnedcodec.benchmarks.harness.Comparison;
import io.learnedcodec.codec.LearnedCodec;
import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;

/** Makes the files that forked JVMs read, unless an earlier run has left them. */
final class Fixtures {
  private final Sources sources;
  private final Path folder;
  private final Map<DataSet, long[]> values = new EnumMap<>(DataSet.class);

  Fixtures(Sources sources) throws IOException {
    this.sources = sources;
    this.folder = sources.folder();
    Path stamp = ours(folder).resolve("plugin-" + pluginChecksum());
    if (!Files.exists(stamp)) {
      IOUtils.rm(ours(folder));
      Files.createDirectories(stamp);
    }
  }

  /** Holds what the plugin wrote, which is stale once the plugin has changed. */
  private static Path ours(Path folder) {
    return folder.resolve("learned");
  }

  private static long pluginChecksum() throws IOException {
    Path plugin =
        Path.of(
            URI.create(
                LearnedCodec.class.getProtectionDomain().getCodeSource().getLocation().toString()));
    CRC32 checksum = new CRC32();
    try (Stream<Path> files = Files.walk(plugin)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        checksum.update(Files.readAllBytes(file));
      }
    }
    return checksum.getValue();
  }

  private long[] values(DataSet data) {
    return values.computeIfAbsent(data, unused -> data.values(sources));
  }

  /** A file that {@link Streams#read} reads as one array of all the values. */
  Path valuesFile(DataSet data) throws IOException {
    Path file = folder.resolve(data.label() + ".values");
    Streams.write(file, List.<long[]>of(values(data)));
    return file;
  }

  /** One part of a workload's {@link Streams}: training, timed or wrong. */
  Path requests(Workload workload, String part) throws IOException {
    Path done = folder.resolve(workload + ".drawn");
    if (!Files.exists(done)) {
      Requests requests = workload.requests(sources, values(workload.data));
      Streams streams = Streams.draw(requests, workload.half);
      Streams.write(requestsPath(folder, workload, "training"), streams.training());
      Streams.write(requestsPath(folder, workload, "timed"), streams.timed());
      Streams.write(requestsPath(folder, workload, "wrong"), streams.wrong());
      Files.createFile(done);
    }
    return requestsPath(folder, workload, part);
  }

  static Path requestsPath(Path folder, Workload workload, String part) {
    return folder.resolve(workload + "." + part);
  }

  /** The file of the profile that a trained variant is written with. */
  Path profile(Workload workload, String variant) throws IOException {
    Path file = ours(folder).resolve(workload + "." + variant + ".profile");
    if (!Files.exists(file)) {
      Path requests = requests(workload, variant.equals(Comparison.WRONG) ? "wrong" : "training");
      ProfileFile.write(file, Streams.train(workload, Streams.read(requests)));
    }
    return file;
  }

  /** An index of one segment. */
  Path index(Workload workload, String variant) throws IOException {
    boolean trained = Indexes.isTrained(variant);
    Path path = indexPath(folder, workload, variant);
    try (Directory directory = new MMapDirectory(path)) {
      if (!DirectoryReader.indexExists(directory)) {
        QueryProfile profile =
            trained ? ProfileFile.read(profile(workload, variant)) : QueryProfile.empty();
        try (IndexWriter writer =
            new IndexWriter(directory, Indexes.config(variant, profile).setRAMBufferSizeMB(256))) {
          for (long value : values(workload.data)) {
            writer.addDocument(workload.data.document(value));
          }
          writer.forceMerge(1);
        }
      }
    }
    return path;
  }

  static Path indexPath(Path folder, Workload workload, String variant) {
    String name = Indexes.isTrained(variant) ? workload.name() : workload.data.name();
    return (variant.equals(Comparison.STOCK) ? folder : ours(folder)).resolve(name + "." + variant);
  }
}
